import { useMemo } from 'react';
import { formatCount } from '../../../data/format.ts';
import type { Dataset } from '../../../data/table.ts';
import { type CellCounts as Counts, countCells } from '../../../data/tables/bounds.ts';
import { unvec } from './matrices.ts';
import { ShadedTable } from './shaded-table.tsx';

const KINDS: [kind: keyof Counts, title: string, explanation: string][] = [
  ['exact', 'Exact', 'Values that were measured.'],
  ['censored', 'Censored', 'Values known only to lie below, above or between limits.'],
  [
    'missing',
    'Missing',
    'Values of which nothing is known. They are taken to be missing at random.',
  ],
];

/** `excluded` rows were blanked by a gate or a margin, and are not missing. */
export function CellCounts({ dataset, excluded }: { dataset: Dataset; excluded: number }) {
  const counts = useMemo(
    () =>
      dataset.columns.map((values, j) => {
        const cell = countCells(values, dataset.bounds?.[j]);
        return { ...cell, missing: cell.missing - excluded };
      }),
    [dataset, excluded],
  );
  const grid = dataset.grid ?? { rows: dataset.names, columns: ['values'] };
  const isComplete = counts.every(({ censored, missing }) => censored + missing === 0);
  return (
    <section>
      <h3>What was observed</h3>
      {isComplete ? (
        <p className="hint">
          Every cell has {formatCount(counts[0].exact)} exact values; none is censored or missing.
        </p>
      ) : (
        <div className="tables-row">
          {KINDS.map(([kind, title, explanation]) => (
            <ShadedTable
              key={kind}
              {...grid}
              title={title}
              explanation={explanation}
              owner="each cell"
              values={unvec(
                counts.map((cell) => cell[kind]),
                grid,
              )}
              fullShade={counts[0].exact + counts[0].censored + counts[0].missing}
              format={formatCount}
            />
          ))}
        </div>
      )}
    </section>
  );
}
