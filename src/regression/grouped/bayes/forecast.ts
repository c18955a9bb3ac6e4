/** The posterior predictive law of a new row: normal about each drawn curve, of its own group or of a new one. */
import * as v from 'valibot';
import { lineRoot } from '../../../numerics/optimisation/roots.ts';
import { createRandom } from '../../../numerics/random.ts';
import { normalCdf } from '../../../numerics/special.ts';
import { meanOf, medianOf } from '../../../numerics/statistics.ts';
import { type Forecaster, hookOf, Numbers, type Outlook } from '../../forecast/forecaster.ts';
import { inputOf } from '../../predictors/stored-predictor.ts';
import { groupMeaning, knownGroups } from '../known.ts';
import type { GroupedProblem } from '../problem.ts';
import { drawGroup } from './predictions.ts';
import type { Posterior } from './sample.ts';

/** Each draw is a curve's coefficients, then the standard deviation of its errors. */
const Draws = v.array(Numbers);
const DrawnSchema = v.object({
  unit: v.string(),
  groups: v.array(v.object({ name: v.string(), draws: Draws })),
  fresh: Draws,
});

/** A new group may draw a curve that has no value in this row, and is then no group that could be seen. */
function mixedNormals(all: { mu: number; sigma: number }[]): Outlook {
  const parts = all.filter(({ mu }) => Number.isFinite(mu));
  const centres = parts.map(({ mu }) => mu);
  const [middle, unit] = [medianOf(centres), medianOf(parts.map(({ sigma }) => sigma))];
  const at = (x: number) => middle + unit * Math.sinh(x);
  const cdf = (y: number) => meanOf(parts.map(({ mu, sigma }) => normalCdf((y - mu) / sigma)));
  return {
    mean: () => meanOf(centres),
    quantile: (probability) => at(lineRoot((x) => cdf(at(x)) - probability, 0, 1)),
  };
}

export const drawnGroupsHook = hookOf('drawn-groups', DrawnSchema, (law, { frame, among }) => {
  const names = law.groups.map(({ name }) => name);
  const { groupOf, noteOn } = knownGroups(frame, law.unit, names);
  return {
    noteOn,
    at: () => (row) => {
      const [{ values }] = among([row]).predictors;
      const draws = law.groups[groupOf[row]]?.draws ?? law.fresh;
      return mixedNormals(
        draws.map((draw) => ({ mu: values(draw)[0], sigma: draw[draw.length - 1] })),
      );
    },
  };
});

export function drawnForecaster(
  { location, frame, unit, groups, seed, recordedName }: GroupedProblem,
  { model, chains, groupDraws }: Posterior,
): Forecaster {
  const random = createRandom(seed, chains.length);
  const fresh = chains.flat().map((draw) => {
    const { coefficients, sigma } = drawGroup(model, draw, random);
    return [...coefficients, sigma];
  });
  return {
    response: recordedName,
    meaning: groupMeaning('posterior median', recordedName),
    isMean: false,
    law: drawnGroupsHook.law({
      unit,
      groups: groups.map(({ name }, i) => ({ name, draws: groupDraws[i] })),
      fresh,
    }),
    predictors: [location.stored()],
    optional: [inputOf(frame, unit)],
    theta: [],
  };
}
