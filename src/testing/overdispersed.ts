/** Counts that vary between samples more than counting does, for trials of the comparison. */
import { createRandom, type Random } from '../numerics/random.ts';
import { clamp, sum, tabulate } from '../numerics/vector.ts';
import { type ComparedStudy, compareSamples } from '../study/compare/compare.ts';

export interface TrialGroup {
  samples: number;
  /** The mean share of the population. */
  share: number;
  /** The coefficient of variation of its true share between samples. */
  variation?: number;
  /** The median number of rows. Its logarithm has a standard deviation of `sizeSpread`. */
  rows?: number;
}

export interface Trial {
  groups: TrialGroup[];
  sizeSpread?: number;
  /** The standard deviation of a donor's log odds. With it, the i-th samples of the groups are paired. */
  donors?: number;
}

function beta(a: number, b: number, random: Random): number {
  const part = random.gamma(a);
  return part / (part + random.gamma(b));
}

/** Exact: the middle one of n uniform numbers has a beta law, and halves the problem. */
export function binomial(n: number, p: number, random: Random): number {
  if (n === 0 || p <= 0) return 0;
  const middle = Math.ceil(n / 2);
  const at = beta(middle, n + 1 - middle, random);
  return at > p
    ? binomial(middle - 1, p / at, random)
    : middle + binomial(n - middle, (p - at) / (1 - at), random);
}

function studyOf(sizes: number[][][]): ComparedStudy {
  const samples = sizes.flatMap((group, g) => group.map((own, i) => ({ g, i, own })));
  return {
    tallies: samples.map(({ g, i, own }) => ({ name: `${g}-${i}`, rows: sum(own), sizes: own })),
    groupings: [
      { name: 'group', groups: samples.map(({ g }) => `group ${g + 1}`) },
      { name: 'unit', groups: samples.map(({ i }) => `unit ${i + 1}`) },
    ],
    transforms: [],
  };
}

/** Beta-binomial counts of one population, and the rest. */
export function drawStudy({ groups, sizeSpread = 0.6, donors = 0 }: Trial, random: Random) {
  const factors = tabulate(groups[0].samples, () => Math.exp(donors * random.normal()));
  return studyOf(
    groups.map(({ samples, share, variation = 0.4, rows = 10_000 }) =>
      tabulate(samples, (i) => {
        const total = Math.ceil(rows * Math.exp(sizeSpread * random.normal()));
        const weight = (1 - share) / (share * variation ** 2) - 1;
        const own = share && beta(share * weight, (1 - share) * weight, random);
        const odds = ((factors[i] ?? 1) * own) / (1 - own);
        const count = binomial(total, odds / (1 + odds), random);
        return [count, total - count];
      }),
    ),
  );
}

/** Dirichlet-multinomial counts of 20 populations, from 30% down to 0.03%, alike in two groups. */
export function drawComposition(samples: number, random: Random): ComparedStudy {
  const draw = () => {
    const weights = tabulate(20, (k) => random.gamma(300 * 0.7 ** k));
    let left = Math.ceil(10_000 * Math.exp(0.6 * random.normal()));
    return weights.map((weight, k) => {
      const count = binomial(left, clamp(weight / sum(weights.slice(k)), 0, 1), random);
      left -= count;
      return count;
    });
  };
  return studyOf([tabulate(samples, draw), tabulate(samples, draw)]);
}

export function ourTest(study: ComparedStudy, { donors }: Trial): number | null {
  return compareSamples(study, { by: 'group', paired: donors ? 'unit' : undefined }).abundance[0].p;
}

/** The share of seeded studies in which the test gives p < 0.05. */
export function rejectionRate(trial: Trial, runs: number, test = ourTest): number {
  const rejects = (run: number) =>
    (test(drawStudy(trial, createRandom(19, run)), trial) ?? 1) < 0.05;
  return tabulate(runs, rejects).filter(Boolean).length / runs;
}
