/**
 * Local influence of each group, on the Q-function of EM with its expectations held (Zhu and Lee 2001):
 *
 *   Q = −(n/2)·log σ² − E[u·‖r − Zb‖²]/(2σ²) − ½·log|D| − ½·E[u·b'D⁻¹b] − log τ − ½·E[(t/τ − s·ζ'b)²].
 *
 * The skewing variable t is in units of τ = |D|^(1/2q), which for one effect is σb, as in the source paper.
 */
import { InputError } from '../../data/input-error.ts';
import {
  influenceShares,
  type Perturbed,
  sharesSections,
} from '../../inference/follow-ups/local-influence.ts';
import type { State } from '../../inference/follow-ups/subject.ts';
import type { Section } from '../../inference/report.ts';
import {
  applied,
  inverted,
  logDeterminant,
  type Matrix,
  positiveCholesky,
  scaled,
  traceOfProduct,
} from '../../numerics/matrix.ts';
import { deviationOf } from '../../numerics/statistics.ts';
import { dot, times, type Vector } from '../../numerics/vector.ts';
import { continuousVariables } from '../views/curve.ts';
import type { GroupLaw, Sums } from './density.ts';
import { type Expectations, expectationsOf } from './effects.ts';
import { isSkewed, mixingOf } from './mixing.ts';
import { type Design, designOn, type GroupedModel, gramsUnder, sharedParts } from './model.ts';
import type { GroupedProblem } from './problem.ts';

const MOST_PREDICTORS = 3;

export function expectationsAt(model: GroupedModel, theta: Vector): Expectations[] {
  const law = model.lawAt(theta);
  const sums = model.sumsAt(theta);
  return (sharedParts(law, model.design) ?? []).map((own, i) => expectationsOf(law, own, sums[i]));
}

const logUnitOf = ({ D }: GroupLaw) => logDeterminant(positiveCholesky(D)) / (2 * D.length);

/** `logUnit` is log τ where the expectations were taken, or undefined if the law has no skewness. */
function qFunction(law: GroupLaw, logUnit: number | undefined) {
  const precision = inverted(law.D);
  const zeta = applied(inverted(law.root), law.lambda);
  const logTau = logUnitOf(law);
  return ({ n, squares, cross, logStretch = 0 }: Sums, gram: Matrix, e: Expectations): number => {
    const misfit = e.u * squares - 2 * dot(e.ub, cross) + traceOfProduct(e.ubb, gram);
    const errors = n * Math.log(law.sigma2) + logStretch + misfit / law.sigma2;
    const effects = 2 * zeta.length * logTau + traceOfProduct(precision, e.ubb);
    if (logUnit === undefined) return -(errors + effects) / 2;
    const ratio = Math.exp(logUnit - logTau);
    const skewing =
      ratio ** 2 * e.tt - 2 * ratio * dot(zeta, e.stb) + dot(zeta, applied(e.ssbb, zeta));
    return -(errors + effects + skewing) / 2 - logTau;
  };
}

function perturbations(problem: GroupedProblem, model: GroupedModel, fitted: Vector): Perturbed[] {
  const { frame, y } = problem;
  const held = expectationsAt(model, fitted);
  const logUnit = isSkewed(model.law) ? logUnitOf(model.lawAt(fitted)) : undefined;

  function terms(theta: Vector, change = (law: GroupLaw) => law, design = model.design) {
    const law = model.lawAt(theta);
    const Q = qFunction(change(law), logUnit);
    const grams = gramsUnder(law, design);
    return Float64Array.from(model.sumsAt(theta, design), (sums, i) => Q(sums, grams[i], held[i]));
  }
  const ofLaw = (
    name: string,
    change: (law: GroupLaw, omega: number) => Partial<GroupLaw>,
  ): Perturbed => ({
    name,
    terms: (theta, step) => terms(theta, (law) => ({ ...law, ...change(law, 1 + step) })),
  });
  function ofRows(name: string, designAt: (step: number) => Design): Perturbed {
    const designs = new Map<number, Design>();
    return {
      name,
      terms(theta, step) {
        if (!designs.has(step)) designs.set(step, designAt(step));
        return terms(theta, undefined, designs.get(step));
      },
    };
  }
  const spread = deviationOf(y);
  const shiftable = continuousVariables(problem).filter(
    ({ name }) => !problem.formula.text.includes(`factor(${name})`),
  );

  return [
    {
      name: 'Case weight',
      terms: (theta, step) => terms(theta).map((value) => (1 + step) * value),
    },
    ofLaw('Scale of the errors', ({ sigma2 }, omega) => ({ sigma2: sigma2 / omega })),
    ofLaw('Scale of the effects', ({ D, root }, omega) => ({
      D: scaled(D, 1 / omega),
      root: scaled(root, 1 / Math.sqrt(omega)),
    })),
    ...(logUnit === undefined
      ? []
      : [ofLaw('Skewness', ({ lambda }, omega) => ({ lambda: times(lambda, omega) }))]),
    ofRows('Response', (step) => ({
      ...model.design,
      curve: (beta) => model.design.curve(beta).map((value) => value - step * spread),
    })),
    ...shiftable.slice(0, MOST_PREDICTORS).map(({ name, values }) =>
      ofRows(`Predictor ${name}`, (step) => {
        const shift = step * deviationOf(values);
        const variables = new Map(frame.variables).set(
          name,
          values.map((value) => value + shift),
        );
        return designOn(problem, { ...frame, variables });
      }),
    ),
  ];
}

export function groupInfluence(
  problem: GroupedProblem,
  model: GroupedModel,
  { theta, covariance }: State,
): { name: string; shares: Vector }[] {
  if (!covariance)
    throw new InputError(
      'This fit has no standard errors, so the groups’ influence cannot be measured. Simplify the model.',
    );
  const tails = mixingOf(model.law).shapes.length;
  const free = [...theta.keys()].filter((j) => covariance[j][j] > 0 && j < theta.length - tails);
  const steps = free.map((j) => ({ place: j, unit: model.parameters[j].unit ?? 1 }));
  return influenceShares(perturbations(problem, model, theta), theta, steps);
}

export function influenceSections(
  problem: GroupedProblem,
  model: GroupedModel,
  state: State,
): Section[] {
  const { groups, frame, unit } = problem;
  return sharesSections(groupInfluence(problem, model, state), {
    name: unit,
    axis: { title: `Place of the ${unit} in the file` },
    x: groups.map((_, i) => i + 1),
    labels: groups.map(({ name }) => name),
    source: groups.map(({ rows }) => frame.source[rows[0]]),
    deviations: 2,
  });
}
