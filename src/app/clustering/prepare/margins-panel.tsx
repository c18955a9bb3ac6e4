import {
  LARGEST_PILE,
  type Margins,
  MOST_DROPPED,
} from '../../../cytometry/preparation/margins.ts';
import { titleOf } from '../../../cytometry/preparation/pipeline.ts';
import { countOf, formatCount } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { SegmentedField } from '../../parts/fields.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { percent } from '../../words.ts';
import { useRun } from '../state/run.ts';
import { changePreparation, usePreparation } from './edits.ts';

export function MarginsPanel({ table }: { table: Table }) {
  const { margins } = usePreparation();
  const prepared = useRun((run) => run.prepared);
  return (
    <div className="prepare-sheet padded stack margins">
      <SegmentedField
        label="Events at a detector’s limit"
        hint={`Judged before compensation, inside the gate, on the columns to cluster. Automatic keeps a pile of over ${100 * LARGEST_PILE}% of the events, and drops at most ${100 * MOST_DROPPED}% in all.`}
        value={margins}
        choices={[
          { value: 'auto', name: 'Automatic' },
          { value: 'drop', name: 'Drop all' },
          { value: 'keep', name: 'Keep all' },
        ]}
        onChange={(margins) => changePreparation({ margins })}
      />
      {prepared && <PileTable table={table} margins={prepared.margins} rows={prepared.gateRows} />}
    </div>
  );
}

function PileTable({ table, margins, rows }: { table: Table; margins: Margins; rows: number }) {
  if (margins.piles.length === 0) return <p>No event is at a limit.</p>;
  return (
    <>
      <table className="numbers" aria-label="Margin events">
        <TableHead of={['Channel', 'Limit', 'Events', 'Share', 'Outcome']} />
        <tbody>
          {margins.piles.map(({ column, end, count, dropped }) => (
            <tr key={`${end} ${column}`}>
              <th scope="row">{titleOf(table, column)}</th>
              <td>{end === 'lowest' ? 'Lower' : 'Upper'}</td>
              <td>{formatCount(count)}</td>
              <td>{percent(count / rows)}</td>
              <td>{dropped ? 'Dropped' : 'Kept'}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p>
        {formatCount(margins.dropped)} of {countOf(rows, 'event')} left out, as cluster 0.
      </p>
    </>
  );
}
