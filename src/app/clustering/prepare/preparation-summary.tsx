import { countOf, formatCount } from '../../../data/format.ts';
import { pathTo } from '../../../data/preparation/gates.ts';
import { isCompensated } from '../../../data/preparation/preparation.ts';
import type { Table } from '../../../data/table.ts';
import { transformOf } from '../../../data/transforms/transform.ts';
import { useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';

/** What was done to the data, in one line. It is absent where nothing was. */
export function PreparationSummary({ table }: { table: Table }) {
  const preparation = useSettings((settings) => settings.preparation);
  const columns = useSettings((settings) => settings.columns);
  const prepared = useRun((run) => run.prepared);

  const kinds = columns
    .map((name) => transformOf(preparation.transforms, name).kind)
    .filter((kind) => kind !== 'none');
  const gate = pathTo(preparation.gates, preparation.active).at(-1);
  const dropped = prepared?.margins.dropped;
  const steps = [
    isCompensated(table, preparation) && 'Compensated',
    gate && `In ${gate.name}${prepared ? ` (${formatCount(prepared.gateRows)})` : ''}`,
    dropped && `${countOf(dropped, 'margin event')} left out`,
    kinds.length > 0 && `${[...new Set(kinds)].join(', ')} on ${countOf(kinds.length, 'column')}`,
  ].filter(Boolean);
  if (steps.length === 0) return null;
  return (
    <p className="hint" role="status" aria-label="Preparation">
      {steps.join(' · ')}
    </p>
  );
}
