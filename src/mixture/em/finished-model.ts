/** From the components of a fit to the model that users are given. */
import { familyOf } from '../../families/registry.ts';
import { dot } from '../../numerics/vector.ts';
import { normalised } from '../factors/normalise.ts';
import { cloudOfComponent } from '../model/moment-matching.ts';
import type { MixtureModel } from '../model/parameters.ts';
import { factorsInUserUnits, toUserUnits } from '../rows/model-units.ts';
import type { Problem } from './problem.ts';
import type { Working } from './sums.ts';

/** By their centres along the first column, so that numbers and colours do not depend on the start. */
export function stableOrder({ family }: Problem, components: Working[]): number[] {
  const centres = components.map((component) => {
    const { mean } = cloudOfComponent(familyOf(family), component);
    return component.factors ? dot(component.factors.loadings[0], mean) : mean[0];
  });
  return [...centres.keys()].sort((a, b) => centres[a] - centres[b]);
}

export function modelOf(problem: Problem, columns: string[], working: Working[]): MixtureModel {
  const { family, structure, frame } = problem;
  const [{ factors }] = working;
  if (factors) {
    const centre = frame.columns.map(({ mean = 0 }) => (problem.centred ? mean : 0));
    const components = working.map(({ factors: _, ...component }) => component);
    return {
      family,
      structure,
      columns,
      ...normalised(components, { ...factorsInUserUnits(frame, factors), centre }),
    };
  }
  return {
    family,
    structure,
    columns,
    components: toUserUnits(frame, working),
    ...(structure === 'KRON' && { grid: frame.grid }),
    ...(frame.incomplete && { missing: 'use' as const }),
  };
}
