/** Where the search for the highest maximum sets out from. */
import { HALF_NORMAL_MEAN } from '../../families/half-normal.ts';
import { LAMBDA, NU } from '../../families/laws/law.ts';
import { deltaOf } from '../../families/laws/skew-normal.ts';
import { inner } from '../../numerics/least-squares.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { sum, tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import { residualsAt } from '../curve/residuals.ts';
import type { Predictor } from '../predictors/predictor.ts';
import { weightedCurve } from './ecm.ts';
import { improvedGate } from './gate.ts';
import { coordinatesOfExpert, type Expert, expertAt, joined, type Mixture } from './mixture.ts';

/** A random σ lies between these shares of the spread about one curve, evenly in its log. */
const NARROWEST = 0.02;
const WIDEST = 0.7;
/** A λ at which the short side of a skewed law is nearly cut off. */
const EDGE = 50;
/** In scales: how far such an edge is moved outwards, so that the rows on the short side stay with their expert. */
const EDGE_MARGIN = 0.35;
const MOST_SPLITS = 3;
const MOST_SIGN_PATTERNS = 8;
/** The weight of the other rows, which settles any coefficient that the chosen ones do not. */
const FAINT = 1e-8;

const evenGate = ({ count, gateColumns }: Mixture) =>
  tabulate(count - 1, () => zeros(gateColumns.length));

const shifted = ({ intercept }: Predictor, beta: Vector, shift: number) =>
  beta.map((value, j) => (j === intercept ? value + shift : value));

/** The coordinates of an expert with another λ, and with the mean and variance that it had if its tails are normal. */
function reskewed(mixture: Mixture, expert: Expert, lambda: number): Vector {
  const [before, after] = [expert.lambda, lambda].map((own) => deltaOf(own) * HALF_NORMAL_MEAN);
  const sigma = (expert.sigma * Math.sqrt(1 - before * before)) / Math.sqrt(1 - after * after);
  const beta = shifted(
    mixture.problem.location,
    expert.beta,
    expert.sigma * before - sigma * after,
  );
  return coordinatesOfExpert(mixture, { beta, sigma, lambda, nu: expert.nu });
}

/** A symmetric expert as one of this mixture's law, leaning to the side of `sign` if that is skewed. */
function recast(mixture: Mixture, expert: Omit<Expert, 'lambda'>, sign: number): Vector {
  const { law, fixed } = mixture.problem;
  const lambda = law.shapes.includes(LAMBDA)
    ? (fixed?.get('lambda') ?? sign * LAMBDA.starts[0])
    : 0;
  return reskewed(mixture, { ...expert, lambda: 0 }, lambda);
}

/** Curves through a few random rows, which can find a narrow expert. */
export function randomStarts(mixture: Mixture, count: number): Vector[] {
  const { y, location, seed } = mixture.problem;
  return tabulate(count, (start) => {
    const random = createRandom(seed, mixture.count, start);
    const experts = tabulate(mixture.count, () => {
      const weights = new Float64Array(y.length).fill(FAINT);
      for (const row of sampleIndices(y.length, location.parameters.length + 1, random))
        weights[row] = 1;
      const sigma = mixture.spread * NARROWEST * (WIDEST / NARROWEST) ** random.uniform();
      const beta = weightedCurve(mixture, weights);
      return recast(mixture, { beta, sigma, nu: NU.starts[0] }, random.uniform() < 0.5 ? 1 : -1);
    });
    return joined({ alpha: evenGate(mixture), experts });
  });
}

/** Equal groups of rows, in the order of the least-squares errors and of the gate's first columns. */
export function splitStarts(mixture: Mixture): Vector[] {
  const { count, gateColumns, problem } = mixture;
  const orders = [
    residualsAt(mixture.problem, problem.location.nearest(problem.y)),
    ...gateColumns.filter((_, j) => j !== problem.gate.intercept).slice(0, MOST_SPLITS),
  ];
  return orders.map((values) => {
    const memberships = tabulate(count, () => new Float64Array(values.length).fill(FAINT));
    const rows = [...values.keys()].sort((a, b) => values[a] - values[b]);
    for (const [rank, row] of rows.entries())
      memberships[Math.floor((rank * count) / rows.length)][row] = 1;
    const experts = memberships.map((weights) => {
      const beta = weightedCurve(mixture, weights);
      const squares = residualsAt(mixture.problem, beta).map((e) => e * e);
      const sigma = Math.sqrt(inner(squares, weights) / sum(weights));
      return recast(mixture, { beta, sigma, nu: NU.starts[0] }, 1);
    });
    return joined({ alpha: improvedGate(gateColumns, evenGate(mixture), memberships, 4), experts });
  });
}

/**
 * The likelihood of a skewed expert often has a second maximum, with a sharp edge on its short side, which a climb from
 * a moderate λ stops short of. Each of these starts gives one expert of a fit such an edge.
 */
export function edgeStarts(mixture: Mixture, theta: Vector): Vector[] {
  const { law, fixed, location } = mixture.problem;
  if (!law.shapes.includes(LAMBDA) || fixed?.has('lambda')) return [];
  const { alpha, experts } = mixture.partsOf(theta);
  return experts.map((own, k) => {
    const expert = expertAt(mixture, own);
    const side = Math.sign(expert.lambda);
    const beta = shifted(location, expert.beta, -side * EDGE_MARGIN * expert.sigma);
    const sharp = reskewed(mixture, { ...expert, beta }, side * EDGE);
    return joined({ alpha, experts: experts.with(k, sharp) });
  });
}

/** From the best fit of a law that this one contains. λ = 0 is a stationary point, so it starts on either side. */
export function nestedStarts(mixture: Mixture, simpler: Mixture, theta: Vector): Vector[] {
  const parts = simpler.partsOf(theta);
  const experts = parts.experts.map((own) => expertAt(simpler, own));
  const lacks = (shape: typeof NU) =>
    mixture.problem.law.shapes.includes(shape) && !simpler.problem.law.shapes.includes(shape);
  const start = (make: (expert: Expert, k: number) => Vector) =>
    joined({ alpha: parts.alpha, experts: experts.map(make) });

  if (lacks(NU))
    return [NU.starts[0], NU.highest].map((nu) =>
      start((expert) => coordinatesOfExpert(mixture, { ...expert, nu })),
    );
  const patterns = Math.min(2 ** mixture.count, MOST_SIGN_PATTERNS);
  return tabulate(patterns, (pattern) =>
    start((expert, k) =>
      recast(mixture, expert, (pattern >> (k % Math.log2(patterns))) & 1 ? -1 : 1),
    ),
  );
}
