/** How often the 95% intervals of a regression hold the truth, in seeded simulations of y = 1 + 2x − g + 1.5z. */
import { lawOf } from '../src/families/laws/registry.ts';
import { createRandom } from '../src/numerics/random.ts';
import { tabulate } from '../src/numerics/vector.ts';
import { regress } from '../src/regression/registry.ts';
import { tableOf } from '../src/testing/regression.ts';
import { heading, line } from './report.ts';

const ROWS = 200;
const SIGMA = 1.5;

export interface Simulation {
  errors: string;
  shapes: number[];
  samples: number;
}

const SIMULATIONS: Simulation[] = [
  { errors: 'skew-normal', shapes: [3], samples: 1000 },
  { errors: 'skew-normal', shapes: [0.5], samples: 1000 },
  { errors: 'skew-t', shapes: [2, 5], samples: 1000 },
  { errors: 'centred-skew-normal', shapes: [0.5], samples: 1000 },
  { errors: 'sinh-arcsinh', shapes: [0.5, 0.8], samples: 1000 },
  { errors: 'skew-t-normal', shapes: [1.5, 4], samples: 1000 },
];

/** An estimate without an interval counts as a miss. */
export function simulate({ errors, shapes, samples }: Simulation): void {
  const law = lawOf(errors);
  const { draw } = law.at(shapes);
  const truth = [1, 2, -1, law.reportsVariance ? SIGMA ** 2 : SIGMA, ...shapes];
  const held = truth.map(() => 0);
  for (let sample = 0; sample < samples; sample++) {
    const random = createRandom(21, sample);
    const x = tabulate(ROWS, random.normal);
    const g = tabulate(ROWS, (row) => row % 2);
    const y = x.map((own, row) => 1 + 2 * own - g[row] + SIGMA * draw(random));
    const specification = { formula: 'y ~ x + g', errors, anchor: 'location' };
    const { estimates } = regress({ table: tableOf({ x, g, y }), specification });
    for (const [j, { lower = Infinity, upper = -Infinity }] of estimates.entries())
      if (lower <= truth[j] && truth[j] <= upper) held[j]++;
  }
  const shares = held.map((count) => {
    const percent = (100 * count) / samples;
    return percent < 93 || percent > 97 ? `**${percent.toFixed(1)}**` : percent.toFixed(1);
  });
  line(
    `${law.name}, ${law.shapes.map(({ name }, k) => `${name} ${shapes[k]}`).join(', ')}`,
    ...tabulate(6, (j) => shares[j] ?? '–'),
    samples,
    (100 * Math.sqrt((0.95 * 0.05) / samples)).toFixed(1),
  );
}

export async function coverage(): Promise<void> {
  heading(`Coverage of 95% intervals at ${ROWS} rows, in per cent`, [
    'Law',
    'Intercept',
    'Slope',
    'Factor',
    'Scale',
    'Skewness',
    'Tails',
    'Samples',
    'Monte Carlo error',
  ]);
  for (const simulation of SIMULATIONS) simulate(simulation);
}
