/** A regression problem with a gate, and the refusal of what cannot be an expert. */
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import { normal } from '../../families/laws/normal.ts';
import { skewNormal } from '../../families/laws/skew-normal.ts';
import { skewT } from '../../families/laws/skew-t.ts';
import { t } from '../../families/laws/t.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { type Formula, FormulaError, parseFormula, textOf } from '../formula/parse.ts';
import { termsOf } from '../formula/terms.ts';
import { linearPredictor, type Predictor } from '../predictors/predictor.ts';
import { columnsOf, mainFormula, type Problem, problemOf, sideFormula } from '../problem.ts';
import { GATE, STARTS, USUAL_STARTS } from './settings.ts';

export const EXPERT_LAWS: Law[] = [normal, t, skewNormal, skewT];

/** Its `variables` include the gate's, and its `fixed` values hold in every expert. */
export interface ExpertsProblem extends Problem {
  gate: Predictor;
  gateText: string;
  gateVariables: string[];
  starts: number;
}

/** The formula's own terms, always with an intercept and never with an offset. */
function usualGate(formula: Formula): Formula {
  const terms = termsOf(formula).terms.map((term) =>
    term.map((node) => textOf(formula, node)).join(':'),
  );
  return parseFormula(`~ ${terms.join(' + ') || 1}`);
}

function checkFixed({ fixed, law }: Problem): void {
  const shapes = law.shapes.map(({ name }) => name);
  const other = [...(fixed?.keys() ?? [])].find((name) => !shapes.includes(name));
  if (other === undefined) return;
  const cure =
    shapes.length > 0
      ? `Only ${listOf(shapes.map(quote))} can, for all experts at once.`
      : 'Only shapes can, and the normal law has none. Leave out --fix.';
  throw new InputError(`${quote(other)} cannot be fixed in a mixture of experts. ${cure}`);
}

export function expertsProblem(job: Job): ExpertsProblem {
  const { formula, response, parameters } = mainFormula(job);
  if (parameters.length > 0)
    throw new InputError(
      `An expert cannot be a nonlinear curve, as this one in ${listOf(parameters.map(quote))} is. Use a linear formula, such as y ~ x + I(x^2), or leave out --components.`,
    );
  const gate = sideFormula(job, GATE) ?? usualGate(formula);
  const [offset] = termsOf(gate).offsets;
  if (offset) throw new FormulaError(gate.text, offset.at, 'a gate takes no offset. Leave it out.');
  const gateVariables = [...new Set(columnsOf(job.table, [gate]))];
  const own = response.kind === 'name' ? response.name : undefined;
  if (own !== undefined && gateVariables.includes(own))
    throw new InputError(
      `The gate cannot depend on the response ${quote(own)}. Give it predictors only.`,
    );

  const problem = problemOf(job, gateVariables);
  if (!EXPERT_LAWS.includes(problem.law))
    throw new InputError(
      `The ${problem.law.id} law cannot serve as an expert. Choose from ${listOf(EXPERT_LAWS.map(({ id }) => id))}, or leave out --components.`,
    );
  checkFixed(problem);
  return {
    ...problem,
    anchor: 'location',
    variables: [...new Set([...problem.variables, ...gateVariables])],
    gate: linearPredictor(gate, problem.frame, 'Gate'),
    gateText: gate.text,
    gateVariables,
    starts: given(job.specification, STARTS) ?? USUAL_STARTS,
  };
}

/** Fixed shapes stay fixed where the other law has them. */
export function withLaw(problem: ExpertsProblem, law: Law): ExpertsProblem {
  const kept = [...(problem.fixed ?? [])].filter(([name]) =>
    law.shapes.some((shape) => shape.name === name),
  );
  return { ...problem, law, fixed: new Map(kept) };
}
