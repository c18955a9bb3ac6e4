/** Runs the chains, and keeps what the report needs of them. */

import { listOf } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import type { OnProgress } from '../../../inference/job.ts';
import { createRandom } from '../../../numerics/random.ts';
import { addTo, tabulate, type Vector, zeros } from '../../../numerics/vector.ts';
import { BAYESIAN_LAWS, isSkewed } from '../mixing.ts';
import { effectPlaces, type GroupedProblem } from '../problem.ts';
import { rowCurve } from '../row-curve.ts';
import { Chain, type Hierarchy } from './chain.ts';
import { pooledFit, priorsOf } from './priors.ts';

export const CHAINS = 4;
/** As a share of the sweeps that follow it. */
const WARM_UP = 0.2;
const MOST_KEPT = 1000;
/** Of each chain, for each group's predictions. */
const GROUP_DRAWS = 100;
const SWEEPS_PER_LINEARISATION = 100;

export type Draw = Pick<Chain, 'beta' | 'sigma2' | 'Delta' | 'Gamma' | 'nu' | 'deviance'>;

export interface Posterior {
  model: Hierarchy;
  chains: Draw[][];
  /** Posterior means: of each row's value on its group's curve, and of each group's φᵢ − β and uᵢ. */
  own: Vector;
  effects: Vector[];
  weights: Vector;
  /** For each group, some draws of its coefficients, each followed by the standard deviation of its errors. */
  groupDraws: Vector[][];
  /** The posterior standard deviation of `own`. */
  deviations: Vector;
}

export function samplePosterior(
  problem: GroupedProblem,
  { sweeps, isScaled }: { sweeps: number; isScaled: boolean },
  onProgress: OnProgress,
): Posterior {
  const { y, groups, chosenLaw: law, seed } = problem;
  if (!BAYESIAN_LAWS.includes(law.id))
    throw new InputError(
      `The ${law.id} law cannot be combined with a Bayesian fit of groups, which takes ${listOf(BAYESIAN_LAWS)}.`,
    );
  if (problem.subunit)
    throw new InputError('Nested groups cannot be combined with a Bayesian fit. Use --method ml.');
  const random = effectPlaces(problem);
  const pooled = pooledFit(problem);
  const curve = rowCurve(problem);
  const model: Hierarchy = {
    y,
    groups,
    curve,
    random,
    hasSkew: isSkewed(law),
    hasTails: law.shapes.some(({ role }) => role === 'tail'),
    priors: priorsOf(pooled, random, isScaled),
  };

  const thinning = Math.ceil(sweeps / CHAINS / MOST_KEPT);
  const kept = Math.ceil(sweeps / CHAINS / thinning);
  const share = 1 / (CHAINS * kept);
  const own = zeros(y.length);
  const squares = zeros(y.length);
  const weights = zeros(groups.length);
  const effects = groups.map(() => zeros(random.length));
  const groupDraws = groups.map((): Vector[] => []);

  const chains = tabulate(CHAINS, (index) => {
    const chain = new Chain(model, pooled, createRandom(seed, index));
    for (let sweep = 1; sweep <= WARM_UP * kept * thinning; sweep++) {
      chain.sweep();
      if (!curve.isLinear && sweep % SWEEPS_PER_LINEARISATION === 0) chain.linearise();
    }
    return tabulate(kept, (draw): Draw => {
      for (let sweep = 0; sweep < thinning; sweep++) chain.sweep();
      const { beta, sigma2, Delta, Gamma, nu, deviance } = chain;
      for (const [i, { rows, coefficients, u }] of chain.members.entries()) {
        for (const row of rows) {
          const value = curve.value(coefficients, row);
          own[row] += share * value;
          squares[row] += share * (value - y[row]) ** 2;
        }
        addTo(
          effects[i],
          random.map((j) => coefficients[j] - beta[j]),
          share,
        );
        weights[i] += share * u;
        if (draw % Math.ceil(kept / GROUP_DRAWS) === 0)
          groupDraws[i].push([...coefficients, Math.sqrt(sigma2 / u)]);
      }
      if (draw % 20 === 0) onProgress((index * kept + draw) * share);
      return { beta: beta.slice(), sigma2, Delta, Gamma, nu, deviance };
    });
  });
  const deviations = squares.map((mean, row) => Math.sqrt(mean - (own[row] - y[row]) ** 2));
  return { model, chains, own, deviations, effects, weights, groupDraws };
}
