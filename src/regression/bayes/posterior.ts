/** Draws from likelihood × priors, over the parameters that are not fixed. */
import { InputError } from '../../data/input-error.ts';
import { marginalOf } from '../../inference/bayes/chains.ts';
import { normalAtMode } from '../../inference/bayes/mode.ts';
import { credible, type Sampled } from '../../inference/bayes/posterior.ts';
import { Predictive } from '../../inference/bayes/predictive.ts';
import type { OnProgress } from '../../inference/job.ts';
import { type Likelihood, objectiveOf } from '../../inference/likelihood.ts';
import type { Estimate } from '../../inference/report.ts';
import { IDENTITY } from '../../numerics/links.ts';
import { sampleChains } from '../../numerics/sampling/metropolis.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { indexOfMax, sum, type Vector } from '../../numerics/vector.ts';
import type { Prior } from './priors.ts';

export const CHAINS = 4;

/** The chains set out from the mode above the likeliest of `starts`. `chains` holds θ by chain and draw, `draws` in all. */
export function drawPosterior(
  model: Likelihood,
  priors: Prior[],
  starts: Vector[],
  draws: number,
  seed: number,
  onProgress: OnProgress,
) {
  const [start] = starts;
  const free = [...start.keys()].filter((j) => model.parameters[j].fixed === undefined);
  if (free.length === 0)
    throw new InputError(
      'Every parameter is fixed, so there is no posterior. Leave one out of --fix.',
    );
  const { lower, upper } = objectiveOf(model);
  const units = model.terms(start).length;
  const impossible = new Float64Array(units).fill(-Infinity);

  function thetaAt(point: Vector): Vector {
    const theta = start.slice();
    for (const [i, j] of free.entries()) theta[j] = priors[j].chart?.toTheta(point[i]) ?? point[i];
    return theta;
  }
  function heightAt(point: Vector) {
    const theta = thetaAt(point);
    const isPossible = free.every((j) =>
      priors[j].chart ? Number.isFinite(theta[j]) : theta[j] >= lower[j] && theta[j] <= upper[j],
    );
    const logPrior = isPossible
      ? sum(free.map((j, i) => priors[j].logDensity(point[i], theta)))
      : -Infinity;
    const terms = Number.isFinite(logPrior) ? model.terms(theta) : impossible;
    return { terms, logPrior, logDensity: logPrior + sum(terms) };
  }

  const posterior: Likelihood = {
    parameters: free.map((j) => ({
      name: model.parameters[j].name,
      link: IDENTITY,
      unit: priors[j].unit,
      ...(!priors[j].chart && { lowest: lower[j], highest: upper[j] }),
    })),
    terms(point) {
      const { terms, logPrior } = heightAt(point);
      const all = new Float64Array(units + 1).fill(logPrior);
      all.set(terms);
      return all;
    },
  };
  const points = starts.map((theta) =>
    free.map((j) => priors[j].chart?.start(theta[j]) ?? theta[j]),
  );
  const heights = points.map((point) => heightAt(point).logDensity || -Infinity);
  const mode = normalAtMode(posterior, points[indexOfMax(heights)]);
  const predictive = new Predictive(units);
  const each = Math.ceil(draws / CHAINS);
  const chains = sampleChains(heightAt, mode, {
    chains: CHAINS,
    draws: each,
    warmUp: Math.max(200, Math.round(each / 3)),
    seed,
    onDraw: ({ terms }) => predictive.add(terms),
    onProgress,
  });
  return { free, predictive, chains: chains.map((chain) => chain.map(thetaAt)) };
}

/** Each parameter's posterior, and the posterior mean of θ with its log-likelihood. */
export function summaryOfDraws(
  model: Likelihood,
  { free, chains }: { free: number[]; chains: Vector[][] },
) {
  const { parameters } = model;
  const sampled = free.map((j): Sampled => {
    const own = chains.map((chain) => chain.map((draw) => parameters[j].link.value(draw[j])));
    return { name: parameters[j].name, chains: own, ...marginalOf(own) };
  });
  const estimates = parameters.map(({ name, group, meaning, fixed }, j): Estimate => {
    if (fixed !== undefined)
      return { name, group, meaning, value: fixed, standardError: null, remark: 'fixed' };
    const own = sampled[free.indexOf(j)];
    return { name, group, meaning, value: own.median, ...credible(own) };
  });
  // Means of the coordinates, such as log ν, keep to a ridge of the posterior better than medians do.
  const all = chains.flat();
  const theta = parameters.map((_, j) => meanOf(all.map((draw) => draw[j])));
  return { sampled, estimates, theta, logLik: sum(model.terms(theta)) };
}
