import { useMemo } from 'react';
import { pathTo } from '../../../cytometry/gates/gates.ts';
import { isCompensated, type Preparation } from '../../../cytometry/preparation/preparation.ts';
import { transformOf } from '../../../cytometry/transforms/transform.ts';
import { countOf, formatCount } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { longTailNotes, usualPreparation } from '../../../study/panel/preparation.ts';
import { memoWeakly } from '../../memo.ts';
import { useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';

const MOST_NAMED = 4;

const automaticPreparation = memoWeakly((table: Table) => usualPreparation(table, true));

const kindsOf = ({ transforms }: Preparation, columns: string[]) =>
  columns.map((name) => transformOf(transforms, name).kind);

/** The transforms in a few words, or by name and with their reason while they are the automatic ones. */
function describeTransforms(table: Table, preparation: Preparation, columns: string[]) {
  const all = kindsOf(preparation, columns);
  const kinds = all.filter((kind) => kind !== 'none');
  if (kinds.length === 0) return undefined;
  const areAutomatic = all.join() === kindsOf(automaticPreparation(table), columns).join();
  const [note] = areAutomatic ? longTailNotes(table, columns) : [];
  if (note && kinds.length > MOST_NAMED)
    return `${kinds.length} columns with long right tails are on a logarithmic scale. Prepare lists them.`;
  return note ?? `${[...new Set(kinds)].join(', ')} on ${countOf(kinds.length, 'column')}`;
}

/** What was done to the data, in one line. It is absent where nothing was. */
export function PreparationSummary({ table }: { table: Table }) {
  const preparation = useSettings((settings) => settings.preparation);
  const columns = useSettings((settings) => settings.columns);
  const prepared = useRun((run) => run.prepared);
  const transforms = useMemo(
    () => describeTransforms(table, preparation, columns),
    [table, preparation, columns],
  );

  const gate = pathTo(preparation.gates, preparation.active).at(-1);
  const dropped = prepared?.margins.dropped;
  const steps = [
    preparation.stretches &&
      (prepared?.unsteadyRows
        ? `${countOf(prepared.unsteadyRows, 'unsteady event')} left out`
        : prepared?.stack && 'Unsteady stretches left out'),
    isCompensated(table, preparation) &&
      (preparation.spillover ? 'Compensated by your matrix' : 'Compensated'),
    gate && `In ${gate.name}${prepared ? ` (${formatCount(prepared.gateRows)})` : ''}`,
    dropped && `${countOf(dropped, 'margin event')} left out`,
    transforms,
  ].filter(Boolean);
  if (steps.length === 0) return null;
  return (
    <p className="hint" role="status" aria-label="Preparation">
      {steps.join(' · ')}
    </p>
  );
}
