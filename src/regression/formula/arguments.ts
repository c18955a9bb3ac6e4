/** The arguments of a call, matched as R does: by name first, then in order. */
import { listOf, quote } from '../../data/format.ts';
import { type Formula, FormulaError, type Node, textOf } from './parse.ts';

export type Call = Node & { kind: 'call' };

export function argumentsOf<Name extends string>(
  formula: Formula,
  call: Call,
  names: Name[],
): Partial<Record<Name, Node>> {
  const found: Partial<Record<Name, Node>> = {};
  const unnamed: Node[] = [];
  function refuse(node: Node, what: string): never {
    const fault = `${call.name} has no ${what}. It takes ${listOf(names)}.`;
    throw new FormulaError(formula.text, node.at, fault);
  }
  for (const node of call.operands) {
    if (node.kind !== 'binary' || node.operator !== '=') unnamed.push(node);
    else {
      const written = textOf(formula, node.left);
      const name = names.find((own) => own === written && !found[own]);
      found[name ?? refuse(node, `further argument ${quote(written)}`)] = node.right;
    }
  }
  for (const node of unnamed)
    found[names.find((own) => !found[own]) ?? refuse(node, 'further argument')] = node;
  return found;
}

/** One value, or those in c( ), as they were written. */
export function literalsOf(formula: Formula, node: Node): string[] {
  if (node.kind === 'call' && node.name === 'c')
    return node.operands.flatMap((own) => literalsOf(formula, own));
  if (node.kind === 'text') return [node.text];
  if (node.kind === 'number') return [String(node.value)];
  if (node.kind === 'negative' && node.operand.kind === 'number')
    return [String(-node.operand.value)];
  throw new FormulaError(formula.text, node.at, 'expected a value, such as 2, "a" or c(1, 2).');
}

export function numbersOf(formula: Formula, node: Node): number[] {
  const numbers = literalsOf(formula, node).map(Number);
  if (numbers.every(Number.isFinite)) return numbers;
  throw new FormulaError(formula.text, node.at, 'expected numbers.');
}

export const isTrue = (formula: Formula, node: Node | undefined): boolean =>
  node !== undefined && /^(T|1$)/.test(textOf(formula, node));
