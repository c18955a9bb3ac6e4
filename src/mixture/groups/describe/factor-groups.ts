/** The groups of a wide table, as skew-t components on a few factors that they share. */
import { InputError } from '../../../data/input-error.ts';
import { Kernel } from '../../../kernels/kernel.ts';
import { transposed } from '../../../numerics/matrix.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import { clamp } from '../../../numerics/vector.ts';
import { advance, beginClimb } from '../../em/climb.ts';
import { modelOf } from '../../em/finished-model.ts';
import { HeldRows, readTotals } from '../../em/held-rows.ts';
import { type Problem, parameterCount } from '../../em/problem.ts';
import { factorStart } from '../../factors/start.ts';
import { searchSpace } from '../find/search-space.ts';
import type { WorkingSample } from '../working-sample.ts';
import type { Description } from './description.ts';

/** The start already holds the groups and their factors. A long climb would only drift away from them. */
const MOST_PASSES = 2;
const TOLERANCE = 1e-3;
/** A group's covariance over the factors needs this many rows for each. */
const ROWS_PER_FACTOR = 3;
const MOST_FACTORS = 12;

/** Whether the columns are too many for a covariance matrix of each group. */
export function isWide(rows: number, columns: number): boolean {
  return columns > 60 || columns > Math.max(3, rows / 2);
}

/** `labels` are those of the sample's first rows, on which alone it is fitted. */
export function describeByFactors(sample: WorkingSample, labels: number[]): Description {
  const rows = sample.rows.slice(0, labels.length);
  const columns = transposed(rows);
  const count = Math.max(...labels) + 1;
  const affordable = Math.floor(rows.length / count / ROWS_PER_FACTOR);
  const standingOut = searchSpace(columns).floors.length;
  const problem: Problem = {
    family: 'common-factor-skew-t',
    structure: 'VVV',
    components: count,
    factors: clamp(Math.min(standingOut, affordable, columns.length - 1), 1, MOST_FACTORS),
    centred: true,
    nu: 'free',
    nuUpdate: 'exact',
    seed: 0,
    frame: {
      ...sample.frame,
      columns: sample.frame.columns.map((column, j) => ({
        ...column,
        floor: sample.floors[j],
        mean: column.centre + column.spread * meanOf(columns[j]),
      })),
    },
  };
  const held = new HeldRows(Kernel.fromRows(rows));
  const climb = beginClimb(factorStart(problem, rows, 1, labels));
  while (climb.status === 'climbing' && climb.passes < MOST_PASSES) {
    const model = { family: problem.family, components: climb.trial };
    const flat = held.under(model)?.pass(0, rows.length);
    advance(problem, climb, flat && readTotals(flat, model), TOLERANCE * rows.length);
  }
  if (!climb.best)
    throw new InputError(
      'The rows are too few for so many columns and clusters. Choose fewer of either.',
    );
  const { components } = climb.best;
  return {
    model: modelOf(problem, sample.names, components),
    groups: [...components.keys()],
    parameters: parameterCount(problem),
    trace: climb.trace.map((logLik) => logLik / rows.length),
    converged: climb.status === 'converged',
  };
}
