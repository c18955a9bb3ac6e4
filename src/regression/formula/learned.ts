/** What a term takes from the fitted rows, such as its levels, mean or knots. Any other rows use the same. */
import { InputError } from '../../data/input-error.ts';
import type { Frame } from './frame.ts';
import { childrenOf, type Formula, type Node, textOf } from './parse.ts';

export type Lesson = number[] | string[];

/** By the term's text. */
const lessons = new WeakMap<Frame, Map<string, Lesson>>();

export function learned<Own extends Lesson>(fitted: Frame, term: string, learn: () => Own): Own {
  const known = lessons.get(fitted) ?? new Map<string, Lesson>();
  lessons.set(fitted, known);
  if (!known.has(term)) {
    if (fitted.source.length === 0)
      throw new InputError(`The model does not say how to compute ${term}. Fit it again.`);
    known.set(term, learn());
  }
  return known.get(term) as Own;
}

export function lessonsOf(formula: Formula, fitted: Frame): [string, Lesson][] {
  const within = (node: Node): string[] => [
    ...(node.kind === 'call' || node.kind === 'name' ? [textOf(formula, node)] : []),
    ...childrenOf(node).flatMap(within),
  ];
  const terms = new Set(within(formula.right));
  return [...(lessons.get(fitted) ?? [])].filter(([term]) => terms.has(term));
}

/** Stands in for the fitted rows of a stored model. */
export function frameKnowing(variables: Frame['variables'], known: [string, Lesson][]): Frame {
  const frame = { source: [], variables };
  lessons.set(frame, new Map(known));
  return frame;
}
