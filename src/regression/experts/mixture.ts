/**
 * A mixture of K experts as a likelihood:
 *
 *   p(y | x, r) = Σ_k π_k(r) f_k(y | x),      τ_k = π_k f_k / p.
 *
 * An expert's scores are those of its own regression, times τ_k. θ is α₁, …, α_{K−1}, and then each expert's
 * coefficients, log σ² and shapes.
 */
import { withFixed } from '../../inference/fit.ts';
import { type Likelihood, type Parameter, scoresOf } from '../../inference/likelihood.ts';
import { deviationOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { Errors } from '../curve/errors.ts';
import { residualsAt } from '../curve/residuals.ts';
import type { Frame } from '../formula/frame.ts';
import { type Conditional, likelihoodOf } from '../model.ts';
import { mixedConditional } from './conditional.ts';
import { chancesOf, gateScores, softmax } from './gate.ts';
import type { ExpertsProblem } from './problem.ts';

/** The floor of σ, as a share of the spread about one least-squares curve. A real expert can be under 1% of that. */
const LEAST_SCALE = 1e-4;

export interface Parts {
  alpha: Vector[];
  experts: Vector[];
}

export const joined = ({ alpha, experts }: Parts): Vector => [...alpha, ...experts].flat();

/** Each list has an array over the rows for each expert. */
interface Posterior {
  terms: Float64Array;
  chances: Float64Array[];
  logDensities: Float64Array[];
  memberships: Float64Array[];
}

export interface Mixture extends Required<Omit<Likelihood, 'sample'>> {
  problem: ExpertsProblem;
  count: number;
  /** The regression that each expert is, with parameters of its own. */
  expert: Likelihood;
  errors: Errors;
  /** The columns of r. */
  gateColumns: Float64Array[];
  /** The standard deviation about one least-squares curve, and the floor of σ. */
  spread: number;
  leastScale: number;
  partsOf(theta: Vector): Parts;
  posterior(theta: Vector): Posterior;
  chancesOn(theta: Vector, frame: Frame): Float64Array[];
  /** For each expert, its own law on each row. */
  expertsOn(theta: Vector, frame: Frame): Conditional[][];
  conditionals(theta: Vector, frame: Frame): Conditional[];
}

function parametersOf(gate: Parameter[], expert: Parameter[], count: number): Parameter[] {
  const named = (own: Parameter[], prefix: string, group: string) =>
    own.map((parameter) => ({ ...parameter, name: prefix + parameter.name, group }));
  const gates = tabulate(count - 1, (k) =>
    named(gate, `gate${k + 1}.`, 'Gate').map((parameter) => ({
      ...parameter,
      meaning: `In the log-odds of expert ${k + 1} against expert ${count}.`,
    })),
  );
  const experts = tabulate(count, (k) => named(expert, `expert${k + 1}.`, `Expert ${k + 1}`));
  return [...gates, ...experts].flat();
}

export function mixtureOf(problem: ExpertsProblem, count: number): Mixture {
  const { frame, y, gate, location } = problem;
  const spread = deviationOf(residualsAt(problem, location.nearest(y)));
  const errors = new Errors(problem, frame, y);
  const single = withFixed(likelihoodOf(errors.predictors, frame, errors.exact), problem.fixed);
  const scale = single.parameters[location.parameters.length];
  const leastScale = Math.max(LEAST_SCALE * spread, scale.lowest ?? 0);
  const expert = {
    ...single,
    parameters: single.parameters.map((own) =>
      own === scale ? { ...own, lowest: leastScale } : own,
    ),
  };
  const gateColumns = gate.on(frame).jacobian([]);
  const q = gateColumns.length;
  const size = expert.parameters.length;

  function partsOf(theta: Vector): Parts {
    const rest = theta.slice((count - 1) * q);
    return {
      alpha: tabulate(count - 1, (k) => theta.slice(k * q, (k + 1) * q)),
      experts: tabulate(count, (k) => rest.slice(k * size, (k + 1) * size)),
    };
  }

  // The optimiser asks for the scores where it has just asked for the terms.
  let latest: { theta: Vector; posterior: Posterior } | undefined;
  function posterior(theta: Vector): Posterior {
    if (latest?.theta.every((value, j) => value === theta[j])) return latest.posterior;
    const { alpha, experts } = partsOf(theta);
    const { chances, logChances: logJoints } = chancesOf(gateColumns, alpha, y.length);
    const logDensities = experts.map((own) => expert.terms(own));
    for (const [k, joint] of logJoints.entries())
      for (let row = 0; row < joint.length; row++) joint[row] += logDensities[k][row];
    const { logTotals, shares } = softmax(logJoints);
    const found = { chances, logDensities, terms: logTotals, memberships: shares };
    latest = { theta: theta.slice(), posterior: found };
    return found;
  }

  function scores(theta: Vector): Float64Array[] {
    const { chances, memberships } = posterior(theta);
    const weighted = partsOf(theta).experts.flatMap((own, k) => {
      const columns = scoresOf(expert, own);
      for (const column of columns)
        for (let row = 0; row < column.length; row++) column[row] *= memberships[k][row];
      return columns;
    });
    return [...gateScores(gateColumns, chances, memberships), ...weighted];
  }

  const chancesOn = (theta: Vector, rows: Frame) =>
    chancesOf(gate.on(rows).jacobian([]), partsOf(theta).alpha, rows.source.length).chances;
  const expertsOn = (theta: Vector, rows: Frame) =>
    partsOf(theta).experts.map((own) => errors.conditionals(own, rows));

  return {
    problem,
    count,
    expert,
    errors,
    gateColumns,
    spread,
    leastScale,
    parameters: parametersOf(gate.parameters, expert.parameters, count),
    terms: (theta) => posterior(theta).terms,
    scores,
    partsOf,
    posterior,
    chancesOn,
    expertsOn,
    conditionals(theta, rows) {
      const chances = chancesOn(theta, rows);
      const experts = expertsOn(theta, rows);
      return rows.source.map((_, row) =>
        mixedConditional(experts.map((own, k) => ({ chance: chances[k][row], law: own[row] }))),
      );
    },
  };
}

/** An expert's parameters in their own units. A law without λ has 0, and one without ν has ∞. */
export interface Expert {
  beta: Vector;
  sigma: number;
  lambda: number;
  nu: number;
}

export function expertAt({ problem: { law, location } }: Mixture, own: Vector): Expert {
  const p = location.parameters.length;
  const shapes = law.shapes.map(({ name, link }, j) => [name, link.value(own[p + 1 + j])]);
  const { lambda = 0, nu = Infinity } = Object.fromEntries(shapes);
  return { beta: own.slice(0, p), sigma: Math.exp(own[p] / 2), lambda, nu };
}

/** The inverse of `expertAt`, within the limits and with any fixed shape in its place. */
export function coordinatesOfExpert({ problem, leastScale }: Mixture, expert: Expert): Vector {
  const shapes = problem.law.shapes.map(({ name, role, link, lowest, highest }) => {
    const value = problem.fixed?.get(name) ?? (role === 'skew' ? expert.lambda : expert.nu);
    return link.coordinate(Math.min(highest, Math.max(lowest, value)));
  });
  return [...expert.beta, 2 * Math.log(Math.max(expert.sigma, leastScale)), ...shapes];
}
