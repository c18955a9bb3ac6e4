/** Columns of text, and the calls that make or reorder a factor. */
import { byName, formatCount, quote } from '../../data/format.ts';
import { cureForName } from '../../data/labels/spelling.ts';
import { argumentsOf, type Call, literalsOf } from './arguments.ts';
import { evaluate } from './evaluate.ts';
import type { Frame } from './frame.ts';
import { learned } from './learned.ts';
import { type Formula, FormulaError, type Node, textOf } from './parse.ts';

const MOST_LEVELS = 100;

export const makesFactor = (node: Node): boolean =>
  node.kind === 'call' && ['factor', 'as.factor', 'relevel'].includes(node.name);

/** The column or expression inside those calls. */
function innermost(node: Node): Node {
  return node.kind === 'call' && makesFactor(node) ? innermost(node.operands[0]) : node;
}

/** Each row's level, if the node is a factor. */
export function labelsOf(
  node: Node,
  formula: Formula,
  fitted: Frame,
): ((frame: Frame) => string[]) | undefined {
  const inside = innermost(node);
  const textIn = (frame: Frame) => {
    const variable = inside.kind === 'name' ? frame.variables.get(inside.name) : undefined;
    return variable instanceof Float64Array ? undefined : variable;
  };
  if (inside === node && !textIn(fitted)) return undefined;
  return (frame) => {
    const text = textIn(frame);
    return text
      ? Array.from(text.codes, (code) => text.levels[code])
      : Array.from(evaluate(inside, { formula, frame, fitted }).values, String);
  };
}

function reordered(call: Call, formula: Formula, levels: string[]): string[] {
  const isRelevel = call.name === 'relevel';
  const { ref, levels: listed } = argumentsOf(formula, call, ['x', isRelevel ? 'ref' : 'levels']);
  function fail(fault: string): never {
    throw new FormulaError(formula.text, (ref ?? listed ?? call).at, fault);
  }
  if (isRelevel) {
    if (!ref) fail('relevel needs the baseline, as in relevel(x, ref = "a").');
    const [written] = literalsOf(formula, ref);
    // As in R, a number is a place among the levels.
    const first = ref.kind === 'number' ? levels[ref.value - 1] : written;
    if (ref.kind === 'number' && first === undefined)
      fail(
        `there are ${levels.length} levels. To name one, write "${written}" in quotation marks.`,
      );
    if (!levels.includes(first))
      fail(`no row has the level ${quote(first)}. ${cureForName(first, levels)}`);
    return [first, ...levels.filter((level) => level !== first)];
  }
  if (!listed) return levels;
  const order = [...new Set(literalsOf(formula, listed))];
  const lacking = levels.find((level) => !order.includes(level));
  if (lacking !== undefined) fail(`some rows have the level ${quote(lacking)}. List it too.`);
  return order.filter((level) => levels.includes(level));
}

/** Those of the fitted rows, with the baseline first. */
export function levelsOf(node: Node, formula: Formula, fitted: Frame): string[] {
  const name = textOf(formula, node);
  const ordered = (own: Node, levels: string[]): string[] =>
    own.kind === 'call' && makesFactor(own)
      ? reordered(own, formula, ordered(own.operands[0], levels))
      : levels;
  return learned(fitted, name, () => {
    const levels = [...new Set(labelsOf(node, formula, fitted)?.(fitted))];
    if (levels.length < 2 || levels.length > MOST_LEVELS) {
      const fault = `${quote(name)} has ${formatCount(levels.length)} of the 2 to ${MOST_LEVELS} different values that a factor may have. Leave it out.`;
      throw new FormulaError(formula.text, node.at, fault);
    }
    return ordered(
      node,
      levels.sort((a, b) => Number(a) - Number(b) || byName(a, b)),
    );
  });
}
