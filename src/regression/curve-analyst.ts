import { ALPHA } from '../families/laws/power.ts';
import { LAWS } from '../families/laws/registry.ts';
import type { Fitted } from '../inference/fit.ts';
import type { Analyst, Job } from '../inference/job.ts';
import type { Report } from '../inference/report.ts';
import { likelihoodAnalyst } from './likelihood-analyst.ts';
import type { Model } from './model.ts';
import { type Problem, underLaw } from './problem.ts';

interface Parts<Own extends Problem, OwnModel extends Model> {
  problemOf(job: Job): Own;
  modelOf(problem: Own): OwnModel;
  reportOf(problem: Own, model: OwnModel, fitted: Fitted): Report;
}

/** Says what a boundary means for this law, and withholds the errors of what it drags along. */
function withBoundaries(fitted: Fitted, { law, location }: Problem, model: Model): Fitted {
  const isOnLimit = (name: string) => fitted.onLimit.some((j) => model.parameters[j].name === name);
  if (law.id === 'jones-faddy' && isOnLimit('p')) {
    const advice = 'The maximum is at p = 0, which is the jones-faddy-limit law. Fit that.';
    return { ...fitted, warnings: [...fitted.warnings, advice] };
  }
  if (!law.shapes.includes(ALPHA) || !isOnLimit(ALPHA.name)) return fitted;

  const dragged = [location.parameters[location.intercept]?.name, 'sigma', 'sigma2', 'kappa'];
  return {
    ...fitted,
    estimates: fitted.estimates.map((own) =>
      dragged.includes(own.name) && !own.remark
        ? { ...own, standardError: null, remark: 'moves with alpha' }
        : own,
    ),
    warnings: [
      ...fitted.warnings,
      'The power has no finite best value, and the intercept and the scale move with it. The slopes still hold.',
    ],
  };
}

export function curveAnalyst<Own extends Problem, OwnModel extends Model>({
  problemOf,
  modelOf,
  reportOf,
}: Parts<Own, OwnModel>): Analyst {
  return likelihoodAnalyst((job) => {
    const problem = problemOf(job);
    const model = modelOf(problem);
    const { chosenLaw: law, frame, seed } = problem;
    return {
      model,
      law,
      laws: LAWS.includes(law) ? LAWS : [...LAWS, law],
      under: (other) => modelOf(underLaw(problem, other, job)),
      source: frame.source,
      size: frame.source.length,
      seed,
      show: (fitted) => reportOf(problem, model, withBoundaries(fitted, problem, model)),
    };
  });
}
