/** When each event was measured. */
import { holdsEvents } from '../../data/channels/roles.ts';
import { countOf } from '../../data/format.ts';
import type { NumberColumn, Table } from '../../data/table.ts';
import { rangeOf } from '../../numerics/statistics.ts';

const TIME = /^(time( ?[([].*[)\]])?|hdr[-.]t)$/i;
/** A step back by more than this share of the clock's range is a new start. A smaller one is jitter. */
const RESTART = 0.01;
const FEWEST_EVENTS_A_START = 200;
const MOST_STEPS_BACK = 0.25;

export interface Clock {
  /** They never fall. */
  times: Float64Array;
  /** The reader has applied $TIMESTEP. Without it, the unit is unknown. */
  inSeconds: boolean;
  note?: string;
}

export function timeColumn(table: Table): NumberColumn | undefined {
  if (!holdsEvents(table)) return undefined;
  const numeric = table.columns.filter((column) => column.kind === 'number');
  return numeric.find(({ name, storage }) => TIME.test(name) || (storage?.step ?? 1) !== 1);
}

/** Or else why there is none to go by. */
export function clockOf(table: Table): Clock | string {
  const column = timeColumn(table);
  if (!column) return 'The file has no time channel';
  const { values } = column;
  if (!values.every(Number.isFinite)) return 'Some events have no time';
  const [low, high] = rangeOf(values);
  if (!(high > low)) return 'Every event has the same time';

  const times = Float64Array.from(values);
  let [offset, restarts, stepsBack] = [0, 0, 0];
  for (let row = 1; row < times.length; row++) {
    const back = values[row - 1] - values[row];
    if (back > 0) stepsBack++;
    if (back > RESTART * (high - low)) {
      restarts++;
      offset += back;
    }
    times[row] = Math.max(times[row - 1], values[row] + offset);
  }
  if (restarts > table.rows / FEWEST_EVENTS_A_START || stepsBack > MOST_STEPS_BACK * table.rows)
    return 'The events are not in the order of their times, as after sorting or sampling';

  const statesStep = table.keywords?.some(
    ([key, step]) => /^\$TIMESTEP$/i.test(key) && Number(step) > 0,
  );
  return {
    times,
    inSeconds: Boolean(statesStep) && !/^hdr/i.test(column.name),
    note:
      restarts > 0
        ? `The clock starts over ${countOf(restarts, 'time')}, so the parts are laid end to end. If they are different samples, their differences are flagged too.`
        : undefined,
  };
}
