/** One curve with errors of any law, by its posterior. */
import { formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { FOUR_DECIMALS } from '../../families/laws/interpolated.ts';
import {
  mixingWarnings,
  posteriorSection,
  traceSections,
} from '../../inference/bayes/posterior.ts';
import { divergenceSections } from '../../inference/bayes/predictive.ts';
import { criteriaOf, highestPeak } from '../../inference/fit.ts';
import type { Analyst } from '../../inference/job.ts';
import { hasCollapsed, type Likelihood } from '../../inference/likelihood.ts';
import type { Estimate } from '../../inference/report.ts';
import { given, type Setting } from '../../inference/settings.ts';
import type { Vector } from '../../numerics/vector.ts';
import { plainModel } from '../curve/plain.ts';
import { curveForecaster } from '../forecast/curve.ts';
import { STORED_DRAWS, someOf } from '../forecast/forecaster.ts';
import { drawsSetting, hasScaledPriors, PRIORS } from '../method.ts';
import { problemOf, withQuickLaw } from '../problem.ts';
import { plainReport } from '../views/plain.ts';
import { CHAINS, drawPosterior, summaryOfDraws } from './posterior.ts';
import { PUBLISHED_DEVIATION, priorsOf, priorsSection } from './priors.ts';

const USUAL_DRAWS = 4000;
const MORE_DRAWS = 20_000;

const DRAWS = drawsSetting({
  help: `How many posterior draws are kept, over all ${CHAINS} chains. By default ${USUAL_DRAWS}, or ${MORE_DRAWS} if those mix poorly.`,
  example: 'as needed',
});

export const BAYES_SETTINGS: Setting[] = [DRAWS, PRIORS];

function checkHasErrors(model: Likelihood, peak: Vector): void {
  if (!hasCollapsed(model, peak)) return;
  throw new InputError(
    'The curve passes exactly through most rows, so the errors have no posterior. Leave out any predictor that the response was computed from.',
  );
}

/** A prior N(0, v) moves an estimate θ̂ by about θ̂·s/v of its posterior standard deviations s. */
function pullWarnings(coefficients: Estimate[], peak: Vector): string[] {
  const pulled = coefficients
    .filter(
      ({ standardError }, j) => Math.abs(peak[j]) * (standardError ?? 0) > PUBLISHED_DEVIATION ** 2,
    )
    .map(({ name }) => quote(name));
  if (pulled.length === 0) return [];
  return [
    `In these units the published priors are strong, and pull ${listOf(pulled)} towards 0. Use the scaled priors, or rescale the data.`,
  ];
}

export const bayesAnalyst: Analyst = {
  analyse(job, onProgress) {
    const problem = problemOf(job);
    const { seed, frame, y } = problem;
    const model = plainModel(problem);
    const { parameters } = model;
    const quick = plainModel(withQuickLaw(problem, FOUR_DECIMALS));
    const starts = model.starts(seed);
    const { point } = highestPeak(quick, starts, (share) => onProgress(share / 10));
    checkHasErrors(model, point);
    const isScaled = hasScaledPriors(job.specification);
    const priors = priorsOf(problem, model.errors, parameters, point, isScaled);
    function sample(draws: number, from: number, to: number) {
      const drawn = drawPosterior(quick, priors, [point, ...starts], draws, seed, (share) =>
        onProgress(from + (to - from) * share),
      );
      const summary = summaryOfDraws(model, drawn);
      return { ...drawn, ...summary, warnings: mixingWarnings(summary.sampled) };
    }
    const wanted = given(job.specification, DRAWS);
    const first = sample(wanted ?? USUAL_DRAWS, 0.1, wanted ? 1 : 0.8);
    const { free, chains, predictive, sampled, estimates, theta, logLik, warnings } =
      wanted || first.warnings.length === 0 ? first : sample(MORE_DRAWS, 0.8, 1);

    const all = chains.flat();
    const report = plainReport(problem, model, {
      ...criteriaOf(logLik, free.length, y.length),
      theta,
      estimates,
      warnings,
      converged: warnings.length === 0,
    });

    if (!isScaled)
      report.warnings.push(
        ...pullWarnings(estimates.slice(0, problem.location.parameters.length), point),
      );

    const { divergences, logOrdinates } = predictive;
    report.byRow.columns.push(
      { name: 'log_cpo', values: logOrdinates },
      { name: 'kl_divergence', values: divergences },
    );
    return {
      ...report,
      title: `${report.title}, Bayesian`,
      forecasters: [
        {
          ...curveForecaster(problem, model, { theta }),
          draws: someOf(all, STORED_DRAWS),
          widening: 1,
        },
      ],
      facts: [...predictive.facts(logLik), ...report.facts],
      notes: [
        ...report.notes,
        `Estimates are posterior medians and standard deviations, from ${formatCount(all.length)} draws in ${CHAINS} chains. The curve, the residuals, the log-likelihood, AIC and BIC are at the posterior mean.`,
      ],
      sections: [
        ...report.sections.map((section) =>
          section.title === 'Estimates' ? posteriorSection(sampled, section.caption) : section,
        ),
        priorsSection(parameters, priors),
        ...sampled.flatMap(traceSections),
        ...divergenceSections(divergences, frame.source),
      ],
    };
  },

  /** The report is complete, and makes no offers. */
  followUp: () => [],
};
