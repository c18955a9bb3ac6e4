/** One curve with errors of any law, by its posterior. */
import { marginalOf } from '../../inference/chains.ts';
import { criteriaOf, highestPeak } from '../../inference/fit.ts';
import type { Analyst } from '../../inference/job.ts';
import {
  mixingWarnings,
  posteriorSection,
  type Sampled,
  traceSections,
} from '../../inference/posterior.ts';
import { divergenceSections } from '../../inference/predictive.ts';
import type { Estimate, Section } from '../../inference/report.ts';
import { choiceSetting, given, numberSetting, type Setting } from '../../inference/settings.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';
import { plainModel } from '../plain.ts';
import { plainReport } from '../plain-analyst.ts';
import { problemOf } from '../problem.ts';
import { CHAINS, drawPosterior } from './posterior.ts';
import { priorsOf } from './priors.ts';

const USUAL_DRAWS = 8000;

const DRAWS = numberSetting(
  {
    flag: 'draws',
    label: 'Draws',
    help: `How many posterior draws are kept, over all ${CHAINS} chains.`,
    example: String(USUAL_DRAWS),
  },
  { least: 100, most: 200_000, whole: true },
);

const PRIORS = choiceSetting(
  {
    flag: 'priors',
    label: 'Priors',
    help: 'What is assumed before the data are seen.',
    rare: true,
  },
  [
    {
      value: 'scaled',
      name: 'Scaled to the data',
      line: 'Weak in whatever units the columns have.',
    },
    {
      value: 'published',
      name: 'As published',
      line: 'Variance 100 for each coefficient, which is weak only in small units.',
    },
  ],
);

export const BAYES_SETTINGS: Setting[] = [DRAWS, PRIORS];

function priorsSection(cells: string[][]): Section {
  return {
    tab: 'Estimates',
    title: 'Priors',
    content: {
      kind: 'table',
      columns: [{ name: 'Parameter' }, { name: 'Prior' }],
      rows: cells.map((own) => ({ cells: own })),
    },
  };
}

export const bayesAnalyst: Analyst = {
  analyse(job, onProgress) {
    const problem = problemOf(job);
    const { seed, frame, y } = problem;
    const model = plainModel(problem);
    const { parameters } = model;
    const { point } = highestPeak(model, model.starts(seed), (share) => onProgress(share / 10));
    const priors = priorsOf(
      problem,
      model.errors,
      parameters,
      point,
      given(job.specification, PRIORS) !== 'published',
    );
    const draws = given(job.specification, DRAWS) ?? USUAL_DRAWS;
    const { free, chains, predictive } = drawPosterior(model, priors, point, draws, seed, (share) =>
      onProgress(0.1 + 0.9 * share),
    );

    const sampled = free.map((j): Sampled => {
      const own = chains.map((chain) => chain.map((theta) => parameters[j].link.value(theta[j])));
      return { name: parameters[j].name, chains: own, ...marginalOf(own) };
    });
    const estimates = parameters.map(({ name, group, meaning, fixed }, j): Estimate => {
      if (fixed !== undefined)
        return { name, group, meaning, value: fixed, standardError: null, remark: 'fixed' };
      const { median, deviation } = sampled[free.indexOf(j)];
      return { name, group, meaning, value: median, standardError: deviation };
    });
    // Means of the coordinates, such as log ν, keep to a ridge of the posterior better than medians do.
    const all = chains.flat();
    const theta = point.map((_, j) => meanOf(all.map((draw) => draw[j])));
    const logLik = sum(model.terms(theta));
    const warnings = mixingWarnings(sampled);
    const report = plainReport(problem, model, {
      ...criteriaOf(logLik, free.length, y.length),
      theta,
      estimates,
      warnings,
      converged: warnings.length === 0,
    });

    const { divergences, logOrdinates } = predictive;
    report.byRow.columns.push(
      { name: 'log_cpo', values: logOrdinates },
      { name: 'kl_divergence', values: divergences },
    );
    return {
      ...report,
      title: `${report.title}, Bayesian`,
      facts: [...predictive.facts(logLik, free.length, y.length), ...report.facts],
      notes: [
        ...report.notes,
        `Estimates are posterior medians and standard deviations, from ${all.length} draws in ${CHAINS} chains. The curve, the residuals and the log-likelihood are at the posterior mean.`,
      ],
      sections: [
        ...report.sections.map((section) =>
          section.title === 'Estimates' ? posteriorSection(sampled, section.caption) : section,
        ),
        priorsSection(
          parameters.map(({ name, fixed }, j) => [
            name,
            fixed === undefined ? priors[j].text : `Fixed at ${fixed}`,
          ]),
        ),
        ...sampled.flatMap(traceSections),
        ...divergenceSections(divergences, frame.source),
      ],
    };
  },

  /** The report is complete, and makes no offers. */
  followUp: () => [],
};
