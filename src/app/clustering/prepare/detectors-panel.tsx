import { countOf, formatCount } from '../../../data/format.ts';
import { spills } from '../../../data/preparation/compensate.ts';
import { compensationSentence } from '../../../data/preparation/describe.ts';
import { LARGEST_PILE, type Margins, MOST_DROPPED } from '../../../data/preparation/margins.ts';
import { titleOf } from '../../../data/preparation/pipeline.ts';
import { isCompensated } from '../../../data/preparation/preparation.ts';
import type { Spillover, Table } from '../../../data/table.ts';
import { CheckField, SegmentedField } from '../../parts/fields.tsx';
import { Sideways } from '../../parts/scroller.tsx';
import { percent } from '../../words.ts';
import { useRun } from '../state/run.ts';
import { changePreparation, usePreparation } from './edits.ts';

/** Whether the table comes from an instrument, and so has anything for this panel. */
export function hasDetectors({ spillover, columns }: Table): boolean {
  return spills(spillover) || columns.some((column) => column.kind === 'number' && column.limits);
}

export function DetectorsPanel({ table }: { table: Table }) {
  const { compensation, margins } = usePreparation();
  const withheld = table.spillover?.withheld;
  const [ticked, unticked] = withheld ? (['again', 'auto'] as const) : (['on', 'off'] as const);
  const prepared = useRun((run) => run.prepared);
  return (
    <div className="prepare-sheet detectors">
      <section className="stack">
        <h3 className="section-heading">Compensation</h3>
        {spills(table.spillover) ? (
          <>
            <CheckField
              label="Compensate by the file’s spillover matrix"
              value={isCompensated(table, { compensation })}
              onChange={(on) => changePreparation({ compensation: on ? ticked : unticked })}
            />
            {withheld && <p className="hint">{compensationSentence(table, { compensation })}</p>}
            <SpilloverTable table={table} spillover={table.spillover} />
          </>
        ) : (
          <p className="hint">The file states no spillover, so its values are used as they are.</p>
        )}
      </section>
      <section className="stack">
        <h3 className="section-heading">Margins</h3>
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
        {prepared && (
          <PileTable table={table} margins={prepared.margins} rows={prepared.gateRows} />
        )}
      </section>
    </div>
  );
}

function SpilloverTable({ table, spillover }: { table: Table; spillover: Spillover }) {
  const { channels, matrix } = spillover;
  const wash = (entry: number) =>
    `color-mix(in srgb, var(--accent) ${Math.min(35, 70 * Math.abs(entry))}%, transparent)`;
  return (
    <>
      <Sideways>
        <table className="numbers spillover" aria-label="Spillover matrix">
          <thead>
            <tr>
              <td />
              {channels.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {channels.map((from, i) => (
              <tr key={from}>
                <th scope="row">{titleOf(table, from)}</th>
                {channels.map((to, j) => (
                  <td key={to} style={i === j ? undefined : { background: wash(matrix[i][j]) }}>
                    {(100 * matrix[i][j]).toFixed(1)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Sideways>
      <p className="hint">How much of each row’s dye the detectors see, in percent.</p>
    </>
  );
}

function PileTable({ table, margins, rows }: { table: Table; margins: Margins; rows: number }) {
  if (margins.piles.length === 0) return <p>No event is at a limit.</p>;
  return (
    <>
      <table className="numbers" aria-label="Margin events">
        <thead>
          <tr>
            {['Channel', 'Limit', 'Events', 'Share', 'Outcome'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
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
