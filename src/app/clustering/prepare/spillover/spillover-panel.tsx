import { useMemo, useState } from 'react';
import {
  checkInvertible,
  matchedSpillover,
} from '../../../../cytometry/compensation/compensate.ts';
import { spilloverCsv } from '../../../../cytometry/compensation/matrix-text.ts';
import { compensationSentence } from '../../../../cytometry/preparation/describe.ts';
import { isCompensated } from '../../../../cytometry/preparation/preparation.ts';
import { isMassChannel, isSignal } from '../../../../data/channels/roles.ts';
import { spills } from '../../../../data/channels/spillover.ts';
import type { Spillover, Table } from '../../../../data/table.ts';
import { downloadText } from '../../../download.ts';
import { FileButton } from '../../../opening/file-button.tsx';
import { CheckField } from '../../../parts/fields.tsx';
import { Notice } from '../../../parts/notice.tsx';
import { messageOf } from '../../../words.ts';
import { GatesMatrixOffer } from '../../gates/gates-matrix.tsx';
import { useSettings } from '../../state/settings.ts';
import { changePreparation, usePreparation } from '../edits.ts';
import { FileChoice } from './file-choice.tsx';
import { MatrixEditor } from './matrix-editor.tsx';
import './spillover.css';

function identityFor({ columns }: Table): Spillover {
  const signals = columns
    .filter((column) => column.kind === 'number')
    .filter(isSignal)
    .map(({ name }) => name);
  const masses = signals.filter(isMassChannel);
  const channels = masses.length > 1 ? masses : signals;
  return { channels, matrix: channels.map((_, i) => channels.map((_, j) => Number(i === j))) };
}

export function SpilloverPanel({ table }: { table: Table }) {
  const study = useSettings((settings) => settings.study);
  return (
    <div className="prepare-sheet padded stack compensation">
      {study && study.files.length > 1 ? (
        <FileChoice study={study} first={table}>
          {(chosen) => <FileSpillover table={chosen} isStudy />}
        </FileChoice>
      ) : (
        <FileSpillover table={table} />
      )}
    </div>
  );
}

function FileSpillover({ table, isStudy }: { table: Table; isStudy?: boolean }) {
  const preparation = usePreparation();
  const { spillover: given, compensation } = preparation;
  const [refusal, setRefusal] = useState<string>();
  const [isOpened, setOpened] = useState(false);
  const own = useMemo(() => table.spillover ?? identityFor(table), [table]);
  const spillover = useMemo(
    () => (given ? matchedSpillover(given, table) : own),
    [given, own, table],
  );
  const hasMatrix = given !== undefined || spills(table.spillover);
  const withheld = table.spillover?.withheld;
  const [ticked, unticked] = withheld ? (['again', 'auto'] as const) : (['on', 'off'] as const);

  function use(wanted: Spillover) {
    try {
      const matched = matchedSpillover(wanted, table);
      checkInvertible(matched);
      // A matrix alone is no reason to compensate a file a second time.
      changePreparation({ spillover: matched, compensation: withheld ? compensation : 'on' });
      setRefusal(undefined);
    } catch (error) {
      setRefusal(messageOf(error));
    }
  }

  async function take(file: File) {
    const { readSpillover } = await import('../../../../cytometry/compensation/read-spillover.ts');
    use(await readSpillover(file, file.name));
  }

  function returnToOwn() {
    const isIdle = compensation === 'on' && !spills(table.spillover);
    changePreparation({ spillover: undefined, compensation: isIdle ? 'auto' : compensation });
    setRefusal(undefined);
  }

  return (
    <>
      <div className="sheet-tools">
        {hasMatrix ? (
          <CheckField
            label={
              given
                ? `Compensate${isStudy ? ' every file' : ''} by your matrix`
                : `Compensate by ${isStudy ? 'each' : 'the'} file’s spillover matrix`
            }
            value={given && !withheld ? compensation !== 'off' : isCompensated(table, preparation)}
            onChange={(on) => changePreparation({ compensation: on ? ticked : unticked })}
          />
        ) : (
          <p>The file states no spillover, so its values are used as they are.</p>
        )}
        <span className="prepare-actions push-right">
          {given && (
            <button type="button" className="link-button" onClick={returnToOwn}>
              Return to {isStudy ? 'each' : 'the'} file’s own
            </button>
          )}
          {!given && <GatesMatrixOffer table={table} />}
          {!hasMatrix && !isOpened && own.channels.length > 1 && (
            <button type="button" className="link-button" onClick={() => setOpened(true)}>
              Enter a matrix
            </button>
          )}
          <FileButton
            className="link-button"
            pick="one"
            onChoose={([file]) =>
              take(file).catch((error: unknown) => setRefusal(messageOf(error)))
            }
          >
            Import a matrix
          </FileButton>
          {hasMatrix && (
            <button
              type="button"
              className="link-button"
              onClick={() =>
                void downloadText('spillover.csv', 'text/csv', spilloverCsv(spillover))
              }
            >
              Export the matrix
            </button>
          )}
        </span>
      </div>
      {withheld && <p className="hint">{compensationSentence(table, preparation)}</p>}
      {refusal && <Notice tone="danger">{refusal}</Notice>}
      {(hasMatrix || isOpened) && spillover.channels.length > 1 && (
        <MatrixEditor
          key={spillover.channels.join()}
          table={table}
          spillover={spillover}
          own={own}
          onChange={use}
        />
      )}
    </>
  );
}
