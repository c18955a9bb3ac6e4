/** One channel over the bins of a run. It is judged by ranks, so no transform or outlier bears on it. */
import { present, sampleOf } from '../../data/sample.ts';
import type { Numbers } from '../../data/table.ts';
import { quantilesOf } from '../../numerics/statistics.ts';
import { sum, tabulate, zeros } from '../../numerics/vector.ts';
import type { Binned } from './departures.ts';

const STEPS = 127;
const PLOTTED_ROWS = 300;

/** The share of the sorted steps below a value, counting half of those that equal it. */
function rankAmong(steps: Float64Array, value: number): number {
  let [below, upTo] = [0, 0];
  for (let half = (STEPS + 1) / 2; half >= 1; half >>= 1) {
    if (steps[below + half - 1] < value) below += half;
    if (steps[upTo + half - 1] <= value) upTo += half;
  }
  return (below + upTo) / (2 * STEPS);
}

/** Each bin's mean rank in the whole run (Wilcoxon), and mean distance from the middle rank (Ansari and Bradley). */
export function rankScores(values: Numbers, edges: number[]): { level: Binned; spread: Binned } {
  const shares = tabulate(STEPS, (i) => (i + 0.5) / STEPS);
  const steps = Float64Array.from(quantilesOf(present(sampleOf(values)), shares));
  const [events, levels, spreads] = tabulate(3, () => zeros(edges.length - 1));
  let squares = 0;
  for (const bin of events.keys()) {
    for (let row = edges[bin]; row < edges[bin + 1]; row++) {
      if (Number.isNaN(values[row])) continue;
      const score = rankAmong(steps, values[row]) - 0.5;
      events[bin]++;
      levels[bin] += score;
      spreads[bin] += Math.abs(score);
      squares += score * score;
    }
  }
  const binned = (totals: number[]): Binned => ({
    values: totals.map((total, bin) => total / events[bin]),
    events,
    variance: squares / sum(events) - (sum(totals) / sum(events)) ** 2,
  });
  return { level: binned(levels), spread: binned(spreads) };
}

/** Each bin's 10th, 50th and 90th percentile, for plots. */
export function bandsOf(values: Numbers, edges: number[]): Float32Array[] {
  const byBin = edges
    .slice(1)
    .map((end, bin) =>
      quantilesOf(
        present(sampleOf(values.subarray(edges[bin], end), PLOTTED_ROWS)),
        [0.1, 0.5, 0.9],
      ),
    );
  return tabulate(3, (k) => Float32Array.from(byBin, (own) => own[k]));
}
