import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { withChannels } from '../../../../data/channels/match-channels.ts';
import type { Table } from '../../../../data/table.ts';
import { succeeded } from '../../../../study/outcomes.ts';
import { type Study, shownName } from '../../../../study/study.ts';
import { ErrorBoundary } from '../../../parts/error-boundary.tsx';
import { SelectField } from '../../../parts/fields.tsx';
import { Placeholder } from '../../../parts/placeholder.tsx';
import { preparerFor } from '../../fitting/preparer.ts';
import { useDrawn } from '../../samples/use-drawn.ts';
import { namedTable, originalOf } from '../../state/named-table.ts';

interface FileChoiceProps {
  study: Study;
  /** The file that set the panel. */
  first: Table;
  children(table: Table): ReactNode;
}

/** The rows drawn from one file of a study, uncompensated and under the panel's names. */
export function FileChoice({ study, first, children }: FileChoiceProps) {
  const all = useDrawn(study);
  const [chosen, choose] = useState(study.files[0].name);
  const { file, outcome } = all?.find(({ file }) => file.name === chosen) ?? all?.at(0) ?? {};
  const drawn = outcome && succeeded([outcome]).at(0)?.drawn.table;
  const panel = originalOf(first);
  const matches = file?.matches;
  const table = useMemo(() => {
    const others = panel.columns.filter((column) => column.kind === 'number');
    return drawn && withChannels(drawn, [], { others, given: matches });
  }, [drawn, panel, matches]);
  useEffect(() => () => table && preparerFor(table).close(), [table]);

  if (!file) return <Placeholder busy title="Reading the files" />;
  return (
    <>
      <div className="sheet-tools file-choice">
        <SelectField
          label="File on show"
          value={file.name}
          choices={study.files.map(({ name }) => ({ value: name, name: shownName(study, name) }))}
          onChange={choose}
        />
        <p className="hint">A matrix that you edit or import serves every file.</p>
      </div>
      <ErrorBoundary key={file.name}>
        {table ? children(namedTable(table)) : <p>This file cannot be read.</p>}
      </ErrorBoundary>
    </>
  );
}
