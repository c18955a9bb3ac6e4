import { useMemo, useState } from 'react';
import { titleOf } from '../../../../cytometry/preparation/pipeline.ts';
import type { Spillover, Table } from '../../../../data/table.ts';
import { fixed } from '../../../words.ts';
import { entryBetween, largestSpill, withEntry } from './cell.ts';
import { EntryField } from './entry-field.tsx';
import { MatrixTable } from './matrix-table.tsx';
import { LabelledPairPlot, PairPlot } from './pair-plot.tsx';
import { usePreview } from './use-preview.ts';

interface MatrixEditorProps {
  table: Table;
  spillover: Spillover;
  own: Spillover;
  onChange(spillover: Spillover): void;
}

export function MatrixEditor({ table, spillover, own, onChange }: MatrixEditorProps) {
  const [cell, choose] = useState(() => largestSpill(spillover));
  const [draft, setDraft] = useState<number>();
  const tried = useMemo(
    () => (draft === undefined ? spillover : withEntry(spillover, cell, draft)),
    [spillover, cell, draft],
  );
  const axes = usePreview(table, spillover, tried);
  const { channels } = spillover;
  const { dye, detector } = cell;
  const titles = channels.map((name) => titleOf(table, name));
  const inFile = entryBetween(own, channels[dye], channels[detector]) ?? 0;

  function commit(share: number) {
    setDraft(undefined);
    if (share !== spillover.matrix[dye][detector]) onChange(withEntry(spillover, cell, share));
  }

  return (
    <>
      <MatrixTable spillover={tried} own={own} titles={titles} chosen={cell} onChoose={choose} />
      <p className="hint">
        How much of each row’s dye the detectors see, in per cent. Choose a cell to check or change
        it.
      </p>
      <div className="pair-editor">
        <section className="stack">
          <h3>
            {titles[dye]} into {channels[detector]}
          </h3>
          <EntryField
            key={`${dye} ${detector}`}
            share={tried.matrix[dye][detector]}
            onTry={setDraft}
            onChange={commit}
          />
          {axes && (
            <LabelledPairPlot
              x={axes[dye]}
              y={axes[detector]}
              titles={[titles[dye], titles[detector]]}
            />
          )}
          <p className="hint">
            If bright events curve above the line, raise the value; if below, lower it. Cells with
            both markers lie above it too. The file has {fixed(100 * inFile, 2)}%.
          </p>
        </section>
        <section className="stack">
          <h3>Every channel against {titles[dye]}</h3>
          <div className="pair-grid">
            {axes?.map(
              (axis, j) =>
                j !== dye && (
                  <button
                    key={channels[j]}
                    type="button"
                    title={titles[j]}
                    aria-pressed={j === detector}
                    onClick={() => choose({ dye, detector: j })}
                  >
                    <PairPlot x={axes[dye]} y={axis} pixels={200} />
                    <span className="truncate">{titles[j]}</span>
                  </button>
                ),
            )}
          </div>
        </section>
      </div>
    </>
  );
}
