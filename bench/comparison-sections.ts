/** The trials behind the choice of the test of abundance, for docs/reference/comparing.md. */
import { createRandom } from '../src/numerics/random.ts';
import { gammaTail, logStudentCdf } from '../src/numerics/special.ts';
import { deviationOf, meanOf } from '../src/numerics/statistics.ts';
import { sum, tabulate } from '../src/numerics/vector.ts';
import { type ComparedStudy, compareSamples } from '../src/study/compare/compare.ts';
import {
  drawComposition,
  ourTest,
  rejectionRate,
  type Trial,
  type TrialGroup,
} from '../src/testing/overdispersed.ts';
import { heading, line } from './report.ts';

const RUNS = 5000;

type Count = { count: number; total: number };

function twoGroups({ tallies, groupings }: ComparedStudy): Count[][] {
  return ['group 1', 'group 2'].map((group) =>
    tallies
      .filter((_, j) => groupings[0].groups[j] === group)
      .map(({ sizes, rows }) => ({ count: sizes[0], total: rows })),
  );
}

const twoSided = (t: number, degrees: number) => 2 * Math.exp(logStudentCdf(-Math.abs(t), degrees));

/** Student's t test, which pools the variances, on empirical logits. */
function student(study: ComparedStudy): number {
  const [a, b] = twoGroups(study).map((own) =>
    own.map(({ count, total }) => Math.log((count + 0.5) / (total - count + 0.5))),
  );
  const degrees = a.length + b.length - 2;
  const pooled = sum([a, b].map((own) => (own.length - 1) * deviationOf(own) ** 2)) / degrees;
  const error = Math.sqrt(pooled * (1 / a.length + 1 / b.length));
  return twoSided((meanOf(b) - meanOf(a)) / error, degrees);
}

/** The deviance and Pearson's statistic of one binomial share. */
function binomialFit(counts: Count[]) {
  const share = sum(counts.map(({ count }) => count)) / sum(counts.map(({ total }) => total));
  const cells = counts.flatMap(({ count, total }) => [
    [count, total * share],
    [total - count, total * (1 - share)],
  ]);
  return {
    deviance: 2 * sum(cells.map(([seen, due]) => seen && seen * Math.log(seen / due))),
    pearson: sum(cells.map(([seen, due]) => due && (seen - due) ** 2 / due)),
  };
}

function logistic(study: ComparedStudy, isQuasi: boolean): number {
  const groups = twoGroups(study);
  const [a, b, both] = [...groups, groups.flat()].map(binomialFit);
  const gain = Math.max(0, both.deviance - a.deviance - b.deviance);
  const degrees = study.tallies.length - 2;
  if (!isQuasi) return gammaTail(gain / 2, 0.5);
  return twoSided(Math.sqrt((gain * degrees) / (a.pearson + b.pearson)), degrees);
}

const RIVALS = [
  student,
  (study: ComparedStudy) => logistic(study, true),
  (study: ComparedStudy) => logistic(study, false),
];

function trial(samples: number[], share: number | number[], more: Partial<TrialGroup>[] = []) {
  const shareOf = (g: number) => (Array.isArray(share) ? share[g] : share);
  return { groups: samples.map((n, g) => ({ samples: n, share: shareOf(g), ...more[g] })) };
}

const UNEVEN = [{ variation: 0.6 }, { variation: 0.2 }];
const DEPTHS = [{ rows: 3000 }, { rows: 30_000 }];

const ALIKE: Record<string, Trial> = {
  '3 and 3 samples, 5%': trial([3, 3], 0.05),
  '6 and 6, 5%': trial([6, 6], 0.05),
  '12 and 12, 5%': trial([12, 12], 0.05),
  '3 and 12, 5%': trial([3, 12], 0.05),
  '2 and 6, 5%': trial([2, 6], 0.05),
  '4 and 10, 5%, varying by 60% and 20%': trial([4, 10], 0.05, UNEVEN),
  '10 and 4, 5%, varying by 60% and 20%': trial([10, 4], 0.05, UNEVEN),
  '6 and 6, 0.02%, with zeros': trial([6, 6], 0.0002),
  '3 and 3, 0.007%, nearly equal sizes': { ...trial([3, 3], 0.00007), sizeSpread: 0.01 },
  '6 and 6, 0.2%, of 3,000 and 30,000 rows': trial([6, 6], 0.002, DEPTHS),
  '6 and 6, 0.005%, of 3,000 and 30,000 rows': trial([6, 6], 0.00005, DEPTHS),
  '3 groups of 4, 5%': trial([4, 4, 4], 0.05),
  'Groups of 3, 4, 6 and 8, 5%': trial([3, 4, 6, 8], 0.05),
  '6 pairs, 5%': { ...trial([6, 6], 0.05), donors: 0.8 },
  '4 donors in 3 groups, 5%': { ...trial([4, 4, 4], 0.05), donors: 0.8 },
};

const DIFFERENT: Record<string, Trial> = {
  '3 and 3 samples, 5% and 10%': trial([3, 3], [0.05, 0.1]),
  '6 and 6, 5% and 10%': trial([6, 6], [0.05, 0.1]),
  '12 and 12, 5% and 10%': trial([12, 12], [0.05, 0.1]),
  '6 and 6, 0.1% and 0.4%': trial([6, 6], [0.001, 0.004]),
  '3 and 3, absent and 0.2%': trial([3, 3], [0, 0.002]),
  '3 and 3, absent and 5%': trial([3, 3], [0, 0.05]),
  '3 groups of 4, absent, absent and 1%': trial([4, 4, 4], [0, 0, 0.01]),
  '6 pairs, 5% and 10%': { ...trial([6, 6], [0.05, 0.1]), donors: 0.8 },
};

const percent = (rate: number) => (100 * rate).toFixed(1);

export async function comparison(): Promise<void> {
  const columns = ['Skewmix', "Student's t", 'Quasi-binomial', 'Binomial'];
  for (const [title, trials] of Object.entries({ 'False positives': ALIKE, Power: DIFFERENT })) {
    heading(`${title}: per cent of ${RUNS} studies with p < 0.05`, ['Study', ...columns]);
    for (const [name, own] of Object.entries(trials)) {
      const isPlain = own.groups.length === 2 && !own.donors;
      const rivals = RIVALS.map((test) => (isPlain ? percent(rejectionRate(own, RUNS, test)) : ''));
      line(name, percent(rejectionRate(own, RUNS, ourTest)), ...rivals);
    }
  }
  heading('20 populations that do not differ', ['Samples', 'Per cent with any adjusted p < 0.05']);
  for (const samples of [3, 6, 12]) {
    const found = tabulate(RUNS, (run) =>
      compareSamples(drawComposition(samples, createRandom(19, run)), {
        by: 'group',
      }).abundance.some(({ adjustedP }) => (adjustedP ?? 1) < 0.05),
    );
    line(`${samples} and ${samples}`, percent(found.filter(Boolean).length / RUNS));
  }
}
