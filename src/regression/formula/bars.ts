/** Random effects written among the terms, as in y ~ x + (1 | subject). */
import { type Formula, FormulaError, type Node, parseFormula } from './parse.ts';

export const hasBar = (formula = ''): boolean =>
  /[~+]\s*\([^|]*\|[^|()]*\)\s*($|[+-])/.test(formula);

function barsIn(node: Node): Node[] {
  if (node.kind !== 'binary') return [];
  if (node.operator === '|') return [node];
  if (node.operator === '-') return barsIn(node.left);
  return node.operator === '+' ? [...barsIn(node.left), ...barsIn(node.right)] : [];
}

/** The formula without them, and the formula of the random effects. */
export function withoutBar(text: string): { formula: string; random?: string } {
  const formula: Formula = parseFormula(text);
  const [bar, second] = barsIn(formula.right);
  if (!bar || text[bar.at] !== '(') return { formula: text };
  if (second)
    throw new FormulaError(
      text,
      second.at,
      'one term must hold all random effects, as in (1 + x | a) or (1 | a/b). Crossed groups are not supported.',
    );
  const before = text.slice(0, bar.at).trimEnd();
  return {
    formula:
      (before.endsWith('+') ? before.slice(0, -1).trimEnd() : `${before} 1`) + text.slice(bar.end),
    random: `~ ${text.slice(bar.at + 1, bar.end - 1)}`,
  };
}
