/** Formulas in the manner of R, read into a tree. Nothing in them is ever run as code. */
import { formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';

/** `at` and `end` are places in the text, from 0. */
export type Node = { at: number; end: number } & (
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'text'; text: string }
  | { kind: 'call'; name: string; operands: Node[] }
  | { kind: 'negative'; operand: Node }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
);

export interface Formula {
  text: string;
  /** Absent in a one-sided formula. */
  response?: Node;
  right: Node;
}

export class FormulaError extends InputError {
  /** Where the fault is, from 0. */
  readonly at: number;

  constructor(text: string, at: number, fault: string) {
    super(`In the formula ${quote(text)}, at character ${at + 1}: ${fault}`);
    this.at = at;
  }
}

/** As in R, from the loosest to the tightest. `=` names an argument. */
const LEVELS = [
  ['='],
  ['|'],
  ['&'],
  ['==', '!=', '<=', '>=', '<', '>'],
  ['+', '-'],
  ['*', '/'],
  [':'],
  ['^'],
];
const POWER = LEVELS.length - 1;
export const MOST_CHARACTERS = 20_000;
const MOST_DEPTH = 100;
/** Each is a level of the tree, which is walked by recursion. */
const MOST_OPERATORS = 1000;

const TOKEN =
  /\s*(?:((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?:(?:splines|survival|stats)::)?([\p{L}._][\p{L}\p{M}\p{N}._]*)|`([^`]+)`|"([^"]*)"|'([^']*)'|([=!<>]=|\*\*|[-−+*/:^()~,|&<>=]))/iuy;

type Token = {
  at: number;
  end: number;
  type: 'number' | 'name' | 'text' | 'symbol' | 'end';
  value: string;
};

function tokensOf(text: string): Token[] {
  if (text.length > MOST_CHARACTERS)
    throw new FormulaError(
      text,
      MOST_CHARACTERS,
      `it is too long. A formula may have ${formatCount(MOST_CHARACTERS)} characters.`,
    );
  const tokens: Token[] = [];
  for (let from = 0; text.slice(from).trim(); from = TOKEN.lastIndex) {
    const at = text.length - text.slice(from).trimStart().length;
    TOKEN.lastIndex = from;
    const [whole, number, name, quotedName, double, single, symbol] = TOKEN.exec(text) ?? [];
    if (!whole) {
      const fault = '`"\''.includes(text[at])
        ? 'this quotation mark is never closed.'
        : `${quote(text[at])} has no meaning here. Put a name that holds it between backticks.`;
      throw new FormulaError(text, at, fault);
    }
    const place = { at, end: TOKEN.lastIndex };
    if (number) tokens.push({ ...place, type: 'number', value: number });
    else if (symbol)
      tokens.push({ ...place, type: 'symbol', value: symbol.replace('−', '-').replace('**', '^') });
    else if (name ?? quotedName)
      tokens.push({ ...place, type: 'name', value: (name ?? quotedName).normalize() });
    else tokens.push({ ...place, type: 'text', value: double ?? single });
  }
  return [...tokens, { at: text.length, end: text.length, type: 'end', value: '' }];
}

export function parseFormula(text: string): Formula {
  const tokens = tokensOf(text);
  let next = 0;
  let depth = 0;
  let operators = 0;
  const sees = (...symbols: string[]) =>
    tokens[next].type === 'symbol' && symbols.includes(tokens[next].value);

  function fail(expected: string): never {
    const { at, type, value } = tokens[next];
    const hint =
      type === 'name' && tokens[next - 1]?.type === 'name'
        ? ' Put a name with blanks between backticks.'
        : '';
    throw new FormulaError(
      text,
      at,
      `expected ${expected}, but found ${type === 'end' ? 'the end' : quote(value)}.${hint}`,
    );
  }

  function closed(): number {
    return sees(')') ? tokens[next++].end : fail('")"');
  }

  function operand(): Node {
    const { at, end, type, value } = tokens[next];
    if (type === 'end' || (type === 'symbol' && !sees('(', '-', '+')))
      fail('a column, a number or "("');
    next++;
    if (type === 'number') return { kind: 'number', value: Number(value), at, end };
    if (type === 'text') return { kind: 'text', text: value, at, end };
    if (type === 'symbol' && value === '(') return { ...expression(1), at, end: closed() };
    if (type === 'symbol') {
      const inner = expression(POWER);
      return value === '+' ? inner : { kind: 'negative', operand: inner, at, end: inner.end };
    }
    if (!sees('(')) return { kind: 'name', name: value, at, end };
    const operands: Node[] = [];
    do {
      next++;
      operands.push(expression(0));
    } while (sees(','));
    return { kind: 'call', name: value, operands, at, end: closed() };
  }

  function expression(least: number): Node {
    if (++depth > MOST_DEPTH)
      throw new FormulaError(text, tokens[next].at, 'it is nested too deeply.');
    let left = operand();
    for (;;) {
      const level = LEVELS.findIndex((symbols) => sees(...symbols));
      if (level < least) break;
      if (++operators > MOST_OPERATORS)
        throw new FormulaError(
          text,
          tokens[next].at,
          `it has too many terms. A formula may have ${formatCount(MOST_OPERATORS)} operators.`,
        );
      const operator = tokens[next++].value;
      const right = expression(level === POWER ? level : level + 1);
      left = { kind: 'binary', operator, left, right, at: left.at, end: right.end };
    }
    depth--;
    return left;
  }

  const response = sees('~') ? undefined : expression(1);
  if (!sees('~')) fail('"~", as in y ~ x');
  next++;
  const right = expression(1);
  if (tokens[next].type !== 'end') fail('an operator such as "+"');
  return { text, response, right };
}

export function childrenOf(node: Node): Node[] {
  // In poly(x, 2, TRUE), the last is no column.
  if (node.kind === 'call')
    return node.operands.filter(
      (own, i) => i === 0 || own.kind !== 'name' || !/^(TRUE|FALSE)$/.test(own.name),
    );
  if (node.kind === 'negative') return [node.operand];
  if (node.kind !== 'binary') return [];
  return node.operator === '=' ? [] : [node.left, node.right];
}

/** The parts that these operators join. */
export function summandsOf(node: Node, operators = '+'): Node[] {
  return node.kind === 'binary' && operators.includes(node.operator)
    ? [node.left, node.right].flatMap((own) => summandsOf(own, operators))
    : [node];
}

/** Every use of a name, from left to right. */
export function namesIn(node: Node): (Node & { kind: 'name' })[] {
  return node.kind === 'name' ? [node] : childrenOf(node).flatMap(namesIn);
}

/** As the user wrote it, but a plain name without its backticks. */
export function textOf({ text }: Formula, node: Node): string {
  return node.kind === 'name' ? node.name : text.slice(node.at, node.end);
}

/** A column's name as a formula must spell it. */
export function formulaName(name: string): string {
  return /^[\p{L}_][\p{L}\p{M}\p{N}._]*$/u.test(name) ? name : `\`${name}\``;
}
