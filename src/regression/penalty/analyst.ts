/** One curve, with the terms of its location, scale and skewness chosen by a penalty. */
import { InputError } from '../../data/input-error.ts';
import { highestPeak, summarise } from '../../inference/fit.ts';
import type { Analyst } from '../../inference/job.ts';
import { freeing, holding, type Likelihood } from '../../inference/likelihood.ts';
import { profileSection } from '../../inference/profile.ts';
import { choiceSetting, given, numberSetting, type Setting } from '../../inference/settings.ts';
import { plainModel } from '../curve/plain.ts';
import { noiseAt } from '../curve/residuals.ts';
import { plainForecaster } from '../forecast/curve.ts';
import { methodOf } from '../method.ts';
import { problemOf } from '../problem.ts';
import { plainReport } from '../views/plain.ts';
import { PENALTIES } from './penalties.ts';
import { coefficientSections, pathSections } from './sections.ts';
import { bestByBic, pathOf, penalisedIn, type Selection, selector } from './select.ts';

const TUNING = numberSetting(
  {
    flag: 'tuning',
    label: 'Tuning value',
    help: 'The larger, the more terms are dropped. By default BIC chooses it.',
    example: 'by BIC',
  },
  { least: 0, most: 1e6 },
);

const PENALISE = choiceSetting(
  {
    flag: 'penalise',
    label: 'Penalise coefficients',
    help: 'The units in which SCAD and the hard threshold judge a coefficient. The LASSO is the same in any.',
    rare: true,
  },
  [
    {
      value: 'standardised',
      name: 'Standardised',
      line: 'The same choice in whatever units the columns have.',
    },
    {
      value: 'raw',
      name: 'In their own units',
      line: 'As published, which suits only columns whose spread is near 1.',
    },
  ],
);

export const PENALTY_SETTINGS: Setting[] = [TUNING, PENALISE];

type State = Pick<Selection, 'theta' | 'dropped'>;

const without = <Own extends Likelihood>(model: Own, dropped: number[]) =>
  holding(model, new Map(dropped.map((j) => [j, 0])));

export const penaltyAnalyst: Analyst = {
  analyse(job, onProgress) {
    const problem = problemOf(job);
    const model = plainModel(problem);
    const rows = problem.y.length;
    const places = penalisedIn(model);
    if (places.length === 0)
      throw new InputError(
        'There is no term to select: intercepts and the parameters of a nonlinear curve are always kept. Add predictors to a linear formula, or use --method ml.',
      );
    const penalty = PENALTIES[methodOf(job.specification)];
    const full = highestPeak(model, model.starts(problem.seed), (share) => onProgress(share / 4));
    const noise = noiseAt(problem, full.point);
    const isRaw = given(job.specification, PENALISE) === 'raw';
    const factors = model.parameters.map(({ spread = 0 }, j) =>
      isRaw ? 1 : spread / (j < problem.location.parameters.length ? noise : 1),
    );
    const select = selector(model, full.point, factors, rows, penalty);
    const path = pathOf(select, places.length, rows, (share) => onProgress(0.25 + 0.75 * share));
    const tuning = given(job.specification, TUNING);
    const chosen = tuning === undefined ? bestByBic(path) : select(tuning);
    const { theta, dropped, logLik, converged } = chosen;

    const fitted = summarise(
      without(model, dropped),
      { point: theta, value: logLik, converged },
      rows,
    );
    const estimates = fitted.estimates.map((own, j) =>
      dropped.includes(j) ? { ...own, remark: 'dropped' } : own,
    );
    const report = plainReport(problem, model, { ...fitted, estimates });
    if (!full.converged)
      report.warnings.push(
        'The fit with all terms did not converge, and it sets the weights of the penalty. Try fewer terms, or fix a shape.',
      );
    const shapes = problem.law.shapes
      .map(({ name }) => name)
      .filter((name) => estimates.some((own) => own.name === name));
    return {
      ...report,
      title: `${report.title}, selected by ${penalty.name}`,
      facts: [
        {
          id: 'tuning',
          name: 'Tuning value',
          value: chosen.tuning,
          meaning: `The strength of the penalty, ${tuning === undefined ? 'chosen by BIC' : 'as given'}.`,
        },
        {
          id: 'dropped',
          name: 'Dropped',
          value: dropped.length,
          meaning: `How many of the ${places.length} penalised coefficients are zero.`,
        },
        {
          id: 'penalisedLogLik',
          name: 'Penalised log-likelihood',
          value: chosen.penalisedLogLik,
          decimals: 2,
          meaning: 'The log-likelihood, less the penalty.',
        },
        ...report.facts,
      ],
      notes: [
        ...report.notes,
        'Standard errors, intervals and p take the kept terms as chosen beforehand, and so are too small.',
      ],
      sections: [
        ...report.sections.flatMap((section) =>
          section.title === 'Estimates'
            ? coefficientSections(report.estimates, section.caption)
            : section,
        ),
        ...pathSections(model.parameters, places, path, chosen),
      ],
      offers:
        shapes.length > 0
          ? [
              {
                id: 'profile',
                tab: 'Profile',
                choice: { label: 'Parameter', values: shapes.reverse() },
              },
            ]
          : [],
      forecasters: [plainForecaster(problem, without(model, dropped), fitted)],
      state: { theta, dropped } satisfies State,
    };
  },

  /** The profile of a shape, even of a fixed one, with the kept terms and no penalty. */
  followUp(job, onProgress) {
    const { theta, dropped } = job.state as State;
    const problem = problemOf(job);
    const kept = without(plainModel(problem), dropped);
    const name = job.choice ?? problem.law.shapes.at(-1)?.name;
    const j = kept.parameters.findIndex((parameter) => parameter.name === name);
    if (j < 0)
      throw new InputError('The model has no such shape to profile. Choose one of its law.');
    const model = freeing(kept, j);
    const fitted = summarise(model, highestPeak(model, [theta]), problem.y.length);
    const section = profileSection(model, fitted, j, onProgress);
    return [{ ...section, caption: `With the kept terms, and no penalty. ${section.caption}` }];
  },
};
