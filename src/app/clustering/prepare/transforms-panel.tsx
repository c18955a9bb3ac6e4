import { useMemo, useState } from 'react';
import { titleOf } from '../../../cytometry/preparation/pipeline.ts';
import { type ColumnTransform, transformOf } from '../../../cytometry/transforms/transform.ts';
import { isScatter } from '../../../data/channels/roles.ts';
import { countOf } from '../../../data/format.ts';
import type { NumberColumn, Table } from '../../../data/table.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { markedWithin, type Subset, subsetTitle } from '../samples/shown/subsets.ts';
import { useSettings } from '../state/settings.ts';
import { setTransforms, usePreparation } from './edits.ts';
import { sampleGate } from './histogram.ts';
import { firstTransform, TransformRow } from './transform-row.tsx';
import { useCompensatedTable, useGateMask } from './use-prepared.ts';

export function TransformsPanel({ table, shown }: { table: Table; shown?: Subset }) {
  const preparation = usePreparation();
  const names = useSettings((settings) => settings.columns);
  const compensated = useCompensatedTable(table, preparation);
  const mask = useGateMask(table, preparation, preparation.active);
  const rows = useMemo(() => mask && sampleGate(mask), [mask]);
  const shownRows = useMemo(
    () => mask && shown && sampleGate(markedWithin(mask, shown)),
    [mask, shown],
  );
  const [showsAll, setShowsAll] = useState(false);
  if (!compensated || !rows) return <Placeholder busy title="Preparing" />;

  const numeric = compensated.columns.filter((column) => column.kind === 'number');
  const chosen = numeric.filter(({ name }) => names.includes(name));
  const others = numeric.filter(({ name }) => !names.includes(name));
  const markers = chosen.filter(({ name }) => !isScatter(name));

  /** Logicle's width belongs to a channel's own noise, so each gets its own. */
  function copy(model: ColumnTransform) {
    const targets = markers.filter(({ name }) => name !== model.column);
    setTransforms(
      targets.map((column) =>
        model.kind === 'logicle'
          ? firstTransform('logicle', column)
          : { ...model, column: column.name },
      ),
    );
  }

  const row = (column: NumberColumn) => {
    const transform = transformOf(preparation.transforms, column.name);
    return (
      <TransformRow
        key={column.name}
        title={titleOf(table, column.name)}
        column={column}
        rows={rows}
        shownRows={shownRows}
        transform={transform}
        onCopy={markers.length > 1 && markers.includes(column) ? () => copy(transform) : undefined}
      />
    );
  };
  return (
    <div className="prepare-sheet">
      {shown && (
        <p className="hint prepare-shown">
          <strong>Only {subsetTitle(shown)}.</strong> The axes are the whole study’s, and transforms
          apply to all samples.
        </p>
      )}
      {chosen.map(row)}
      {others.length > 0 && (
        <button
          type="button"
          className="link-button"
          aria-expanded={showsAll}
          onClick={() => setShowsAll(!showsAll)}
        >
          {showsAll ? 'Hide' : 'Show'} {countOf(others.length, 'other column')}
        </button>
      )}
      {showsAll && others.map(row)}
    </div>
  );
}
