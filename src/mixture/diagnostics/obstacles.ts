/** Standard errors assume a regular maximum inside the parameter space. This finds where that fails. */
import { tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import type { Foothold } from '../em/climb.ts';
import { exceeds } from '../em/feasible.ts';
import { maximise } from '../em/m-step.ts';
import type { Problem } from '../em/problem.ts';
import type { Component } from '../model/parameters.ts';
import { atSkewnessBoundary, subject } from '../search/fit-warnings.ts';
import { ailments } from '../search/soundness.ts';

/** A value this close to a limit, relatively, is at it. */
const NEAR = 1e-3;
const SYMBOLS = { nu: 'ν', gamma: 'γ' };

/** Under a shared structure Σ may clear a pile's floor although the floor has shaped it. */
function onFloor(problem: Problem, { components, sums }: Foothold): boolean[] {
  const { columns } = problem.frame;
  const floors = columns.map(({ floor }) => (1 + NEAR) * floor);
  const { unconstrained } = maximise(problem, components, sums);
  return components.map(
    ({ scale }, g) =>
      !exceeds(scale, floors) ||
      columns.some(({ pile, floor }, j) => pile && unconstrained[g][j][j] < floor),
  );
}

/** Why no parameter has a standard error, if that is so. */
export function obstacle(problem: Problem, at: Foothold): string | undefined {
  const found = ailments(problem, at);
  const cases: [boolean[], string][] = [
    [
      found.map((ailment) => ailment === 'empty' || ailment === 'collapsed'),
      'collapsed or emptied, so this is not a regular maximum. Fit fewer components.',
    ],
    [
      found.map((ailment) => ailment === 'outlying'),
      'only outliers or tied values, so this is not a regular maximum. Clear those cells and fit again.',
    ],
    [
      at.components.map(atSkewnessBoundary),
      'a hard edge, where the skewness has no finite estimate and standard errors do not apply.',
    ],
    [
      onFloor(problem, at),
      'a width set by the floor that keeps components off tied values, not by the data, so standard errors do not apply.',
    ],
  ];
  for (const [affected, predicate] of cases) {
    const who = subject(affected);
    if (who) return `${who} ${predicate}`;
  }
  return undefined;
}

export interface HeldTail {
  /** For each tail parameter, whether it is treated as known. */
  held: boolean[];
  reason?: string;
}

export function heldTail({ family: id, nu }: Problem, component: Component): HeldTail {
  const family = familyOf(id);
  const parameters = family.tail?.parameters ?? [];
  const tail = tailOf(family, component);
  const states = parameters.map(({ name, lowest, highest }, i) => {
    if (name === 'nu' && typeof nu === 'number') return 'was fixed';
    if (tail[i] <= (1 + NEAR) * lowest) return 'is at its lower limit';
    return tail[i] >= (1 - NEAR) * highest ? 'is at its upper limit' : undefined;
  });
  const reasons = parameters.flatMap(({ name }, i) =>
    states[i] ? [`${SYMBOLS[name]} ${states[i]}, so it is treated as known.`] : [],
  );
  const held = states.map((state) => state !== undefined);

  // With γ at 1, outliers are like the other rows: ν changes nothing, and would only blur Σ.
  const gamma = parameters.findIndex(({ name }) => name === 'gamma');
  if (states[gamma] === 'is at its upper limit' && held.includes(false)) {
    held.fill(true);
    reasons.push('ν then has no effect, and is treated as known too.');
  }
  return { held, reason: reasons.join(' ') || undefined };
}
