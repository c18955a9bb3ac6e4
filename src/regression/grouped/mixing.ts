/** The law of the weight u that divides all the variances of one group. */
import { type Law, NU, type Shape } from '../../families/laws/law.ts';
import { CONTAMINATION } from '../../families/laws/scale-mixtures.ts';
import { logGamma } from '../../numerics/special.ts';
import { logSumExp, type Vector } from '../../numerics/vector.ts';

/** A term this far below the largest, in logs, ends a sum. */
const NEGLIGIBLE = 30;
const MOST_NODES = 3000;

export interface Node {
  u: number;
  /** The log of its probability times the integrand. */
  logTerm: number;
}

/**
 * The terms of E[exp(logF(u))]. The nodes suit an integrand like u^(n/2)·exp(−u·d/2), and reach as far as
 * the actual one needs.
 */
export type Weights = (n: number, d: number, logF: (u: number) => number) => Node[];

export interface Mixing {
  shapes: Shape[];
  at(shapes: Vector): Weights;
  /** Whether E[1/√u] is finite, as a mean needs. */
  hasMean(shapes: Vector): boolean;
}

export const logTotal = (nodes: Node[]): number => logSumExp(nodes.map(({ logTerm }) => logTerm));

/** The trapezoid rule, outwards from `centre`. Its step gives 12 digits for a gamma density of this shape in log u. */
function trapezoid(centre: number, shape: number, nodeAt: (x: number) => Node): Node[] {
  const step = 1 / Math.sqrt(1.6 * shape + 12);
  const logStep = Math.log(step);
  const nodes: Node[] = [];
  let highest = -Infinity;
  for (const side of [-1, 1]) {
    for (let k = side < 0 ? 0 : 1; k < MOST_NODES; k++) {
      const node = nodeAt(centre + side * k * step);
      node.logTerm += logStep;
      if (!(node.logTerm > highest - NEGLIGIBLE)) break;
      nodes.push(node);
      highest = Math.max(highest, node.logTerm);
    }
  }
  return nodes;
}

const none: Mixing = {
  shapes: [],
  at: () => (_n, _d, logF) => [{ u: 1, logTerm: logF(1) }],
  hasMean: () => true,
};

/** u ~ Gamma(ν/2, rate ν/2), on the scale x = log u. */
const student: Mixing = {
  shapes: [NU],
  at([nu]) {
    const logConstant = (nu / 2) * Math.log(nu / 2) - logGamma(nu / 2);
    return (n, d, logF) =>
      trapezoid(Math.log((nu + n) / (nu + d)), (nu + n) / 2, (x) => {
        const u = Math.exp(x);
        return { u, logTerm: logConstant + (nu / 2) * (x - u) + logF(u) };
      });
  },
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

export const mixingOf = ({ id }: Pick<Law, 'id'>): Mixing => MIXINGS[id];

export const isSkewed = ({ id }: Pick<Law, 'id'>): boolean => id.startsWith('skew');
