/** The simulation of Wu, Tian, Zhang and Ma (2017), section 4.1: 200 rows, ν = 3 and SCAD. */
import { test } from 'vitest';
import { skewTNormal } from '../../families/laws/skew-t-normal.ts';
import { createRandom } from '../../numerics/random.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { dot, tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { tableOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';

const ROWS = 200;
const ACTIVE = [1, 1, 0, 0, 1, 0, 0, 0];
/** The location, the scale and the skewness each have eight columns of their own. */
const NAMES = ['x', 'v', 'w'].map((letter) => ACTIVE.map((_, j) => `${letter}${j + 1}`));

/** For each of the three formulas, how many idle terms and how many active ones were dropped. */
function droppedIn(sample: number): number[] {
  const random = createRandom(14, sample);
  const designs = NAMES.map(() => tabulate(ROWS, () => ACTIVE.map(() => 2 * random.uniform() - 1)));
  const y = tabulate(ROWS, (row) => {
    const [x, v, w] = designs.map((design) => dot(design[row], ACTIVE));
    return x + Math.exp((0.7 * v) / 2) * skewTNormal.at([0.5 * w, 3]).draw(random);
  });
  const columns = NAMES.flatMap((names, m) =>
    names.map((name, j) => [name, designs[m].map((row) => row[j])]),
  );
  const [curve, scale, skew] = NAMES.map((names) => `~ 0 + ${names.join(' + ')}`);
  const { estimates } = regress({
    table: tableOf({ y, ...Object.fromEntries(columns) }),
    specification: {
      formula: `y ${curve}`,
      scale,
      skew,
      errors: 'skew-t-normal',
      anchor: 'location',
      fix: 'nu = 3',
      method: 'scad',
      penalise: 'raw',
    },
  });
  const isDropped = (column: string) =>
    estimates.some(({ name, remark }) => name.endsWith(column) && remark === 'dropped');
  return NAMES.flatMap((names) =>
    [0, 1].map(
      (active) => names.filter((name, j) => ACTIVE[j] === active && isDropped(name)).length,
    ),
  );
}

// It takes about nine minutes, so it runs only on request.
test.runIf(process.env.SKEWMIX_SIMULATE)(
  'drops as many terms, rightly and wrongly, as an independent simulation',
  () => {
    const samples = tabulate(200, droppedIn);
    const means = samples[0].map((_, k) => meanOf(samples.map((counts) => counts[k])));
    console.info(
      `Dropped rightly and wrongly, by formula: ${means.map((mean) => mean.toFixed(3))}`,
    );
    expectWithin(means, [4.96, 0, 4.66, 0.47, 4.88, 0.43], 0.2);
  },
  3_600_000,
);
