/** The posterior of a model's parameters. Its filter integrates the states out, so only the parameters are sampled. */
import { formatCount } from '../data/format.ts';
import { mixingWarnings, posteriorSection, traceSections } from '../inference/bayes/posterior.ts';
import { criteriaOf, type Fitted } from '../inference/fit.ts';
import type { OnProgress } from '../inference/job.ts';
import type { Section } from '../inference/report.ts';
import { given, only, type Setting, type Specification } from '../inference/settings.ts';
import { CHAINS, drawPosterior, summaryOfDraws } from '../regression/bayes/posterior.ts';
import { type Prior, priorsSection } from '../regression/bayes/priors.ts';
import { drawsSetting, isBayesian } from '../regression/method.ts';
import { openingPeak, type StateModel } from './estimate.ts';
import type { Series } from './input/series.ts';

/** Each draw is a pass over the series. */
const USUAL_DRAWS = 1200;

const DRAWS = drawsSetting({
  help: `How many posterior draws are kept, over all ${CHAINS} chains.`,
  example: String(USUAL_DRAWS),
});

export const SAMPLING_SETTINGS = only(isBayesian, [DRAWS]);

export interface Sampling {
  /** One for each parameter. */
  priors: Prior[];
  draws: number;
}

export const samplingOf = (
  specification: Specification,
  method: Setting<string>,
  priors: Prior[],
): Sampling | undefined =>
  given(specification, method.within?.(specification) ?? method) === 'bayes'
    ? { priors, draws: given(specification, DRAWS) ?? USUAL_DRAWS }
    : undefined;

/** For a parameter whose coordinate is its log. */
export const halfNormalPrior = (scale: number): Prior => ({
  text: `Half-normal with scale ${scale}, within its limits`,
  logDensity: (u) => u - (Math.exp(u) / scale) ** 2 / 2,
});

export function posteriorFit(
  model: StateModel,
  { priors, draws }: Sampling,
  { seen, seed }: Series,
  onProgress: OnProgress,
): Fitted & { notes: string[]; sections: Section[] } {
  const starts = [openingPeak(model).point, ...model.starts()];
  const drawn = drawPosterior(model, priors, starts, draws, seed, onProgress);
  const { sampled, estimates, theta, logLik } = summaryOfDraws(model, drawn);
  const warnings = mixingWarnings(sampled);
  return {
    ...criteriaOf(logLik, sampled.length, seen.length),
    theta,
    estimates,
    warnings,
    converged: warnings.length === 0,
    onLimit: [],
    notes: [
      `Estimates are posterior medians and standard deviations, from ${formatCount(drawn.chains.flat().length)} draws in ${CHAINS} chains. The bands, the forecast, the log-likelihood, AIC and BIC are at the posterior mean.`,
    ],
    sections: [
      posteriorSection(sampled),
      priorsSection(model.parameters, priors),
      ...sampled.flatMap(traceSections),
    ],
  };
}
