/** The value of an expression on each row, and its derivatives in any named parameters. */
import { formatCount, quote } from '../../data/format.ts';
import { logStandardNormal, normalCdf } from '../../numerics/special.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { overRows } from '../rows.ts';
import type { Frame } from './frame.ts';
import { learned } from './learned.ts';
import { type Formula, FormulaError, type Node, namesIn, textOf } from './parse.ts';

/** A function, and its derivative given its argument and its value. */
const FUNCTIONS = new Map<string, [(x: number) => number, (x: number, value: number) => number]>([
  ['I', [(x) => x, () => 1]],
  ['exp', [Math.exp, (_, value) => value]],
  ['log', [Math.log, (x) => 1 / x]],
  ['log10', [Math.log10, (x) => Math.LOG10E / x]],
  ['log2', [Math.log2, (x) => Math.LOG2E / x]],
  ['log1p', [Math.log1p, (x) => 1 / (1 + x)]],
  ['sqrt', [Math.sqrt, (_, value) => 0.5 / value]],
  ['abs', [Math.abs, Math.sign]],
  ['sin', [Math.sin, Math.cos]],
  ['cos', [Math.cos, (x) => -Math.sin(x)]],
  ['tan', [Math.tan, (_, value) => 1 + value * value]],
  ['atan', [Math.atan, (x) => 1 / (1 + x * x)]],
  ['tanh', [Math.tanh, (_, value) => 1 - value * value]],
  ['asinh', [Math.asinh, (x) => 1 / Math.hypot(1, x)]],
  ['plogis', [(x) => 1 / (1 + Math.exp(-x)), (_, value) => value * (1 - value)]],
  ['pnorm', [normalCdf, (x) => Math.exp(logStandardNormal(x))]],
]);

type Pair = (a: number, b: number) => number;
const flat: Pair = () => 0;
const test = (holds: (a: number, b: number) => boolean): Pair[] => [
  (a, b) => Number(holds(a, b)),
  flat,
  flat,
];

/** An operator, and its derivatives in its left and right operands. */
const OPERATORS: Record<string, Pair[] | undefined> = {
  '+': [(a, b) => a + b, () => 1, () => 1],
  '-': [(a, b) => a - b, () => 1, () => -1],
  '*': [(a, b) => a * b, (_, b) => b, (a) => a],
  '/': [(a, b) => a / b, (_, b) => 1 / b, (a, b) => -a / (b * b)],
  '^': [
    (a, b) => a ** b,
    (a, b) => b * a ** (b - 1),
    (a, b) => (a === 0 ? 0 : a ** b * Math.log(a)),
  ],
  '==': test((a, b) => a === b),
  '!=': test((a, b) => a !== b),
  '<': test((a, b) => a < b),
  '<=': test((a, b) => a <= b),
  '>': test((a, b) => a > b),
  '>=': test((a, b) => a >= b),
  '&': test((a, b) => a !== 0 && b !== 0),
  '|': test((a, b) => a !== 0 || b !== 0),
};

interface Scope {
  formula: Formula;
  frame: Frame;
  /** The rows that were fitted, by which `centre` and `scale` go on any others. */
  fitted: Frame;
  parameters?: Map<string, number>;
  /** Whether the derivatives are wanted too, which cost several times as much as the values. */
  withSlopes?: boolean;
}

interface Evaluated {
  values: Float64Array;
  /** By the name of each parameter that it depends on. */
  slopes: Map<string, Float64Array>;
}

const plain = (values: Float64Array): Evaluated => ({ values, slopes: new Map() });

function chained(values: Float64Array, parts: [Evaluated, (row: number) => number][]): Evaluated {
  const slopes = new Map<string, Float64Array>();
  for (const [inner, factor] of parts) {
    for (const [name, own] of inner.slopes) {
      const total = slopes.get(name) ?? new Float64Array(values.length);
      for (let row = 0; row < total.length; row++) total[row] += own[row] && own[row] * factor(row);
      slopes.set(name, total);
    }
  }
  return { values, slopes };
}

/** Whether a column of text has, or lacks, a given value. */
function comparedWithText(
  node: Node & { kind: 'binary' },
  { formula, frame, fitted }: Scope,
): Float64Array | undefined {
  const { operator, left, right } = node;
  const variable = left.kind === 'name' ? frame.variables.get(left.name) : undefined;
  if (
    right.kind !== 'text' ||
    !variable ||
    variable instanceof Float64Array ||
    !['==', '!='].includes(operator)
  )
    return undefined;
  const code = variable.levels.indexOf(right.text);
  if (code < 0 && frame === fitted && frame.source.length > 0)
    throw new FormulaError(formula.text, right.at, `no row has the value ${quote(right.text)}.`);
  return Float64Array.from(variable.codes, (own) =>
    own < 0 ? Number.NaN : Number((own === code) === (operator === '==')),
  );
}

export function evaluate(node: Node, scope: Scope): Evaluated {
  const { formula, frame, parameters, withSlopes } = scope;
  const rows = frame.source.length;
  const filled = (value: number) => new Float64Array(rows).fill(value);
  function fail(fault: string): never {
    throw new FormulaError(formula.text, node.at, fault);
  }

  switch (node.kind) {
    case 'number':
      return plain(filled(node.value));
    case 'text':
      return fail(
        'a text can only be compared with a column, as in I(sex == "male"). Put a name between backticks.',
      );
    case 'name': {
      const parameter = parameters?.get(node.name);
      if (parameter !== undefined)
        return {
          values: filled(parameter),
          slopes: new Map(withSlopes ? [[node.name, filled(1)]] : []),
        };
      const variable = frame.variables.get(node.name) ?? filled(Math.PI);
      return variable instanceof Float64Array
        ? plain(variable)
        : fail(`${quote(node.name)} holds text, where numbers are needed.`);
    }
    case 'negative': {
      const inner = evaluate(node.operand, scope);
      return chained(
        overRows(rows, (row) => -inner.values[row]),
        [[inner, () => -1]],
      );
    }
    case 'binary': {
      const compared = comparedWithText(node, scope);
      if (compared) return plain(compared);
      const [value, byLeft, byRight] =
        OPERATORS[node.operator] ?? fail(`"${node.operator}" cannot be used in arithmetic.`);
      const left = evaluate(node.left, scope);
      const right = evaluate(node.right, scope);
      const at = (of: Pair) => (row: number) => of(left.values[row], right.values[row]);
      return chained(overRows(rows, at(value)), [
        [left, at(byLeft)],
        [right, at(byRight)],
      ]);
    }
    case 'call': {
      const standardises = ['centre', 'center', 'scale'].includes(node.name);
      const known = FUNCTIONS.get(node.name);
      if (!known && !standardises)
        fail(
          `there is no function ${quote(node.name)} here. There are centre, scale, ${[...FUNCTIONS.keys()].join(', ')}.`,
        );
      if (node.operands.length !== 1) fail(`${node.name} takes one argument.`);
      const inner = evaluate(node.operands[0], scope);
      if (known) {
        const values = overRows(rows, (row) => known[0](inner.values[row]));
        return chained(values, [[inner, (row) => known[1](inner.values[row], values[row])]]);
      }
      if (namesIn(node).some(({ name }) => parameters?.has(name)))
        fail(`${node.name} cannot hold a parameter.`);
      const [mean, unit] = learned(scope.fitted, textOf(formula, node), () => {
        const { values: all } = evaluate(node.operands[0], { ...scope, frame: scope.fitted });
        return [meanOf(all), node.name === 'scale' ? deviationOf(all) : 1];
      });
      return plain(inner.values.map((x) => (x - mean) / unit));
    }
  }
}

export type RowFunction = (parameters: number[], row: number) => number;

/** An expression that `evaluate` has accepted, for one row at a time. All that holds no parameter is worked out once. */
export function compile(node: Node, scope: Scope, parameters: string[]): RowFunction {
  if (namesIn(node).some(({ name }) => parameters.includes(name))) {
    const part = (inner: Node) => compile(inner, scope, parameters);
    if (node.kind === 'name') {
      const place = parameters.indexOf(node.name);
      return (values) => values[place];
    }
    if (node.kind === 'negative') {
      const inner = part(node.operand);
      return (values, row) => -inner(values, row);
    }
    const [operator] = (node.kind === 'binary' && OPERATORS[node.operator]) || [];
    if (node.kind === 'binary' && operator) {
      const left = part(node.left);
      const right = part(node.right);
      return (values, row) => operator(left(values, row), right(values, row));
    }
    const [outer] = (node.kind === 'call' && FUNCTIONS.get(node.name)) || [];
    if (node.kind === 'call' && outer) {
      const inner = part(node.operands[0]);
      return (values, row) => outer(inner(values, row));
    }
  }
  const known = evaluate(node, scope).values;
  return (_, row) => known[row];
}

/** The values on the fitted rows. It refuses any that is not finite, such as the log of 0, by its row. */
export function finiteValues(node: Node, formula: Formula, frame: Frame): Float64Array {
  const { values } = evaluate(node, { formula, frame, fitted: frame });
  const row = values.findIndex((value) => !(Math.abs(value) < 1e150));
  if (row < 0) return values;
  const where = `row ${formatCount(frame.source[row] + 1)}`;
  throw new FormulaError(
    formula.text,
    node.at,
    `${quote(textOf(formula, node))} has no finite value in ${where}. Change the formula, or clear that cell.`,
  );
}
