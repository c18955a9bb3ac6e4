/** Maximum likelihood for one curve with errors of any law, however the response was observed. */
import { TEN_DECIMALS } from '../../families/laws/interpolated.ts';
import { LAWS } from '../../families/laws/registry.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Analyst, Job } from '../../inference/job.ts';
import type { Report } from '../../inference/report.ts';
import type { Forecaster } from '../forecast/forecaster.ts';
import { likelihoodAnalyst } from '../likelihood-analyst.ts';
import type { Model } from '../model.ts';
import { type Problem, underLaw, withQuickLaw } from '../problem.ts';
import { rivalOffers } from '../rival.ts';
import { withBoundaries } from './boundaries.ts';
import { localInfluenceOffer } from './local-influence.ts';

interface Parts<Own extends Problem, OwnModel extends Model> {
  problemOf(job: Job): Own;
  modelOf(problem: Own): OwnModel;
  reportOf(problem: Own, model: OwnModel, fitted: Fitted): Report;
  forecasterOf(problem: Own, model: OwnModel, fitted: Fitted): Forecaster;
  /** A row's term depends on other rows, so it can be neither disturbed nor compared by itself. */
  hasMemory?: boolean;
}

export function curveAnalyst<Own extends Problem, OwnModel extends Model>({
  problemOf,
  modelOf,
  reportOf,
  forecasterOf,
  hasMemory,
}: Parts<Own, OwnModel>): Analyst {
  return likelihoodAnalyst((job) => {
    const problem = problemOf(job);
    const quickModel = (own: Own) => modelOf(withQuickLaw(own, TEN_DECIMALS));
    const model = quickModel(problem);
    const { chosenLaw: law, frame, seed } = problem;
    const laws = LAWS.includes(law) ? LAWS : [...LAWS, law];
    const parts = { problemOf, modelOf: quickModel };
    return {
      model,
      law,
      laws,
      furtherOffers: hasMemory
        ? []
        : [localInfluenceOffer(problem, quickModel), ...rivalOffers(job, problem, parts, laws)],
      under: (other) => quickModel(underLaw(problem, other, job)),
      source: frame.source,
      size: frame.source.length,
      seed,
      forecasters: (fitted) => [forecasterOf(problem, model, fitted)],
      show: (fitted) => reportOf(problem, model, withBoundaries(fitted, problem, model)),
    };
  });
}
