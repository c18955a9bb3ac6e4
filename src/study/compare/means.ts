/**
 * Tests of whether groups share a mean. Values are by group, the reference first, and then by
 * unit, with NaN for one that is missing. `floors` has the least variance of each group's values.
 */
import { decompose, inner } from '../../numerics/least-squares.ts';
import { fTail, studentReach } from '../../numerics/special.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';

/** A group's mean less the reference's, with its 95% interval. What cannot be had is null. */
export interface Estimate {
  effect: number | null;
  lower: number | null;
  upper: number | null;
  p: number | null;
}

export interface MeansTest {
  /** For each group after the reference. */
  estimates: Estimate[];
  /** Of all the groups at once. */
  p: number | null;
  /** Whether a variance was raised to its floor, so that the textbook test gives another result. */
  floored: boolean;
}

/** A spread below this share of the values' size is rounding. */
const ROUNDING = 1e-10;

export const known = (values: number[]) => values.filter(Number.isFinite);

function estimateOf(effect: number, variance: number, degrees: number): Estimate {
  if (!Number.isFinite(effect)) return { effect: null, lower: null, upper: null, p: null };
  if (!(variance > 0)) return { effect, lower: null, upper: null, p: null };
  const reach = studentReach(degrees) * Math.sqrt(variance);
  const p = fTail(effect ** 2 / variance, 1, degrees);
  return { effect, lower: effect - reach, upper: effect + reach, p };
}

function withoutRounding(variance: number, values: number[][]): number {
  const size = known(values.flat()).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return variance <= (ROUNDING * size) ** 2 ? 0 : variance;
}

/** Welch's t test for each group against the reference, and Welch's analysis of variance for all. */
export function independentTest(values: number[][], floors: number[]): MeansTest {
  const groups = values.map(known).map((own, g) => {
    const seen = own.length > 1 ? withoutRounding(deviationOf(own) ** 2, values) : Number.NaN;
    const error = Math.max(seen, floors[g]) / own.length;
    return { size: own.length, mean: meanOf(own), error, floored: seen < floors[g] };
  });
  const [reference, ...others] = groups;
  const estimates = others.map((group) => {
    const variance = reference.error + group.error;
    const parts = [reference, group].map(({ error, size }) => error ** 2 / (size - 1));
    return estimateOf(group.mean - reference.mean, variance, variance ** 2 / sum(parts));
  });
  const floored = groups.some((group) => group.floored);
  if (groups.length === 2) return { estimates, p: estimates[0].p, floored };

  const usable = groups.filter(({ size }) => size > 1);
  const spread = usable.filter(({ error }) => error > 0);
  const count = usable.length;
  if (count < 2 || spread.length === 0) return { estimates, p: null, floored };
  // A group with no spread would have infinite weight, so it borrows the least of the others'.
  const borrowed = Math.min(...spread.map(({ error, size }) => error * size));
  const weights = usable.map(({ error, size }) => 1 / (error || borrowed / size));
  const total = sum(weights);
  const centre = sum(usable.map(({ mean }, g) => weights[g] * mean)) / total;
  const between = sum(usable.map(({ mean }, g) => weights[g] * (mean - centre) ** 2)) / (count - 1);
  const lambda =
    sum(usable.map(({ size }, g) => (1 - weights[g] / total) ** 2 / (size - 1))) / (count ** 2 - 1);
  const p = fTail(between / (1 + 2 * (count - 2) * lambda), count - 1, 1 / (3 * lambda));
  return { estimates, p, floored: floored || spread.length < count };
}

/** The paired t test for each group against the reference, and the F test of groups after donors for all. */
export function pairedTest(values: number[][], floors: number[]): MeansTest {
  let floored = false;
  function atLeast(variance: number, least: number): number {
    const seen = withoutRounding(variance, values);
    floored ||= seen < least;
    return Math.max(seen, least);
  }
  const [reference, ...others] = values;
  const estimates = others.map((own, other) => {
    const changes = known(own.map((value, i) => value - reference[i]));
    const pairs = changes.length;
    const floor = floors[0] + floors[other + 1];
    const variance = pairs > 1 ? atLeast(deviationOf(changes) ** 2, floor) : Number.NaN;
    return estimateOf(meanOf(changes), variance / pairs, pairs - 1);
  });
  if (values.length === 2) return { estimates, p: estimates[0].p, floored };

  const donors = reference
    .map((_, i) => [...values.keys()].filter((g) => Number.isFinite(values[g][i])))
    .map((groups, i) => ({ groups, i }))
    .filter(({ groups }) => groups.length > 0);
  // Taking out each donor's mean fits the donors, however many there are.
  const centred = (entry: (group: number, donor: number) => number) =>
    donors.flatMap(({ groups, i }) => {
      const own = groups.map((g) => entry(g, i));
      return own.map((value) => value - meanOf(own));
    });
  const response = centred((g, i) => values[g][i]);
  const model = decompose(others.map((_, other) => centred((g) => Number(g === other + 1))));
  const { residuals } = model.solve(response);
  const above = model.kept.length;
  const below = response.length - donors.length - above;
  if (above === 0 || below < 1) return { estimates, p: null, floored };
  const left = inner(residuals, residuals);
  const variance = atLeast(left / below, meanOf(known(floors)));
  const f = (inner(response, response) - left) / above / variance;
  return { estimates, p: variance > 0 ? fTail(f, above, below) : null, floored };
}
