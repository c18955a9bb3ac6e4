/** The law of the weight u that divides all the variances of one group. */
import { type Law, NU, type Shape } from '../../families/laws/law.ts';
import { CONTAMINATION } from '../../families/laws/scale-mixtures.ts';
import {
  studentWeights,
  trapezoid,
  UNIT_WEIGHT,
  type Weights,
} from '../../numerics/integration/weight-nodes.ts';
import type { Vector } from '../../numerics/vector.ts';

interface Mixing {
  shapes: Shape[];
  at(shapes: Vector): Weights;
  /** Whether E[1/√u] is finite, as a mean needs. */
  hasMean(shapes: Vector): boolean;
}

const none: Mixing = { shapes: [], at: () => UNIT_WEIGHT, hasMean: () => true };

const student: Mixing = {
  shapes: [NU],
  at: ([nu]) => studentWeights(nu),
  hasMean: ([nu]) => nu > 1,
};

/** u ~ Beta(ν, 1), on a scale u = 1 − exp(−eˣ) that is log u near 0 and ends quickly near 1. */
const slash: Mixing = {
  shapes: [{ ...NU, highest: 100, starts: [2], meaning: 'The smaller, the heavier the tails.' }],
  at:
    ([nu]) =>
    (n, d, logF) => {
      const shape = nu + n / 2;
      const likeliest = shape / Math.max(d / 2, shape + 1);
      return trapezoid(Math.log(-Math.log1p(-likeliest)), shape, (x) => {
        const u = -Math.expm1(-Math.exp(x));
        return { u, logTerm: Math.log(nu) + (nu - 1) * Math.log(u) + x - Math.exp(x) + logF(u) };
      });
    },
  hasMean: ([nu]) => nu > 1 / 2,
};

/** u is γ with probability ν, and otherwise 1. */
const contaminated: Mixing = {
  shapes: [
    { ...CONTAMINATION[0], name: 'nu', meaning: 'The share of outlying groups.' },
    {
      ...CONTAMINATION[1],
      name: 'gamma',
      meaning: 'The variance of the other groups, as a share of that of the outlying ones.',
    },
  ],
  at:
    ([nu, gamma]) =>
    (_n, _d, logF) => [
      { u: gamma, logTerm: Math.log(nu) + logF(gamma) },
      { u: 1, logTerm: Math.log1p(-nu) + logF(1) },
    ],
  hasMean: () => true,
};

const MIXINGS: Record<string, Mixing> = {
  normal: none,
  t: student,
  'skew-normal': none,
  'skew-t': student,
  'skew-t-normal': student,
  'skew-slash': slash,
  'skew-contaminated': contaminated,
};

export const GROUPED_LAWS = Object.keys(MIXINGS);
/** Those that the sampler takes too. */
export const BAYESIAN_LAWS = ['normal', 't', 'skew-normal', 'skew-t'];

export const mixingOf = ({ id }: Pick<Law, 'id'>): Mixing => MIXINGS[id];

export const isSkewed = ({ id }: Pick<Law, 'id'>): boolean => id.startsWith('skew');
