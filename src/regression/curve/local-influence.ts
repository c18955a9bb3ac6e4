/** Local influence of each row on one curve's likelihood: Cook's (1986) disturbances, as Martínez-Flórez (2011) applies them. */
import { InputError } from '../../data/input-error.ts';
import {
  type Shares,
  sharesFrom,
  sharesSections,
} from '../../inference/follow-ups/local-influence.ts';
import type { State } from '../../inference/follow-ups/subject.ts';
import { DIFFERENCE_STEP, type Likelihood, scoresOf } from '../../inference/likelihood.ts';
import { inverted, part, transposed } from '../../numerics/matrix.ts';
import { deviationOf } from '../../numerics/statistics.ts';
import { namesIn } from '../formula/parse.ts';
import type { OwnOffer } from '../likelihood-analyst.ts';
import type { Predictor } from '../predictors/predictor.ts';
import type { Problem } from '../problem.ts';
import { continuousVariables } from '../views/curve.ts';

const MOST_PREDICTORS = 3;
/** In standard deviations. The scores may be differences themselves, so this is the longer step. */
const STEP = 100 * DIFFERENCE_STEP;

/** For each disturbance of the rows, the curve after a step of it. To raise the response is to lower its curve. */
function disturbances(problem: Problem): { name: string; on(step: number): Predictor['on'] }[] {
  const { location, frame, formula, y } = problem;
  const spread = deviationOf(y);
  const inCurve = problem.variables.filter((name) =>
    namesIn(formula.right).some((own) => own.name === name),
  );
  const shiftable = continuousVariables({ frame, variables: inCurve }).filter(
    ({ name }) => !formula.text.includes(`factor(${name})`),
  );
  return [
    {
      name: 'Response',
      on: (step) => (rows) => {
        const { values, jacobian } = location.on(rows);
        return { jacobian, values: (beta) => values(beta).map((value) => value - step * spread) };
      },
    },
    ...shiftable.slice(0, MOST_PREDICTORS).map(({ name, values }) => ({
      name: `Predictor ${name}`,
      on(step: number) {
        const shift = step * deviationOf(values);
        const moved = values.map((value) => value + shift);
        return () =>
          location.on({ ...frame, variables: new Map(frame.variables).set(name, moved) });
      },
    })),
  ];
}

function rowInfluence<Own extends Problem>(
  problem: Own,
  modelOf: (problem: Own) => Likelihood,
  { theta, covariance }: State,
): Shares[] {
  if (!covariance)
    throw new InputError(
      'This fit has no standard errors, so its rows’ influence cannot be measured. Simplify the model.',
    );
  const free = [...theta.keys()].filter((j) => covariance[j][j] > 0);
  const information = inverted(part(covariance, free));
  const scoresWith = (on: Predictor['on']) =>
    scoresOf(modelOf({ ...problem, location: { ...problem.location, on } }), theta);
  const sharesOf = (name: string, pulls: Float64Array[]) => ({
    name,
    shares: sharesFrom(information, transposed(free.map((j) => pulls[j]))),
  });
  const disturbed = disturbances(problem).flatMap(({ name, on }) => {
    try {
      const [above, below] = [STEP, -STEP].map((step) => scoresWith(on(step)));
      return sharesOf(
        name,
        above.map((own, j) => own.map((value, row) => value - below[j][row])),
      );
    } catch (error) {
      // A predictor may lie on the edge of what its formula takes, as 0 does for a root.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return [sharesOf('Case weight', scoresWith(problem.location.on)), ...disturbed].filter(
    ({ shares }) => shares.every(Number.isFinite),
  );
}

export function localInfluenceOffer<Own extends Problem>(
  problem: Own,
  modelOf: (problem: Own) => Likelihood,
): OwnOffer {
  const { source } = problem.frame;
  return {
    id: 'local-influence',
    tab: 'Influence',
    button: 'Measure local influence',
    run: (state) =>
      sharesSections(rowInfluence(problem, modelOf, state), {
        name: 'Row',
        axis: { title: 'Row' },
        x: source.map((row) => row + 1),
        labels: source.map((row) => String(row + 1)),
        source,
        deviations: 2,
      }).map((section) => ({
        caption:
          'Local influence: how far the estimates move when this is slightly disturbed in one row.',
        ...section,
      })),
  };
}
