/** The columns of a linear formula, with R's names, treatment contrasts and orthogonal polynomials. */
import { byName, formatCount, quote } from '../../data/format.ts';
import { inner } from '../../numerics/least-squares.ts';
import { evaluate, finiteValues } from './evaluate.ts';
import type { Frame } from './frame.ts';
import { type Formula, FormulaError, type Node, textOf } from './parse.ts';
import { type Term, termsOf } from './terms.ts';

const MOST_LEVELS = 100;
const MOST_COLUMNS = 300;
const MOST_DEGREE = 10;

export const INTERCEPT = '(Intercept)';

interface DesignColumn {
  name: string;
  term: string;
  /** On the fitted rows, or on any others. */
  on(frame: Frame): Float64Array;
}

type Part = Omit<DesignColumn, 'term'>;

/** Each row's level, if the node is a column of text or a call of `factor`. */
export function labelsOf(
  node: Node,
  formula: Formula,
  fitted: Frame,
): ((frame: Frame) => string[]) | undefined {
  const isFactor = node.kind === 'call' && node.name === 'factor' && node.operands.length === 1;
  const inside = isFactor ? node.operands[0] : node;
  const textIn = (frame: Frame) => {
    const variable = inside.kind === 'name' ? frame.variables.get(inside.name) : undefined;
    return variable instanceof Float64Array ? undefined : variable;
  };
  if (!isFactor && !textIn(fitted)) return undefined;
  return (frame) => {
    const text = textIn(frame);
    return text
      ? Array.from(text.codes, (code) => text.levels[code])
      : Array.from(evaluate(inside, { formula, frame, fitted }).values, String);
  };
}

/** Orthonormal on the fitted rows, by the three-term recurrence. */
function polynomials(x: Float64Array, degree: number): (at: Float64Array) => Float64Array[] {
  const steps: { centre: number; back: number; length: number }[] = [];
  function upTo(at: Float64Array): Float64Array[] {
    const all = [at.map(() => 0), at.map(() => 1 / Math.sqrt(x.length))];
    for (const { centre, back, length } of steps) {
      const [before, last] = all.slice(-2);
      all.push(at.map((value, i) => ((value - centre) * last[i] - back * before[i]) / length));
    }
    return all;
  }
  while (steps.length < degree) {
    const last = upTo(x).at(-1) ?? x;
    const step = {
      centre: inner(
        last.map((value, i) => value * x[i]),
        last,
      ),
      back: steps.at(-1)?.length ?? 0,
      length: 1,
    };
    steps.push(step);
    const raw = upTo(x).at(-1) ?? x;
    step.length = Math.sqrt(inner(raw, raw));
  }
  return (at) => upTo(at).slice(2);
}

function polynomialParts(node: Node & { kind: 'call' }, formula: Formula, fitted: Frame): Part[] {
  const [argument, ...options] = node.operands;
  const named = (name: string) =>
    options.flatMap((one) =>
      one.kind === 'binary' && textOf(formula, one.left) === name ? one.right : [],
    )[0];
  const stated = named('degree') ?? options[0];
  const degree = stated?.kind === 'number' ? stated.value : 0;
  const x = finiteValues(argument, formula, fitted);
  const most = Math.min(MOST_DEGREE, new Set(x).size - 1);
  if (!Number.isInteger(degree) || degree < 1 || degree > most)
    throw new FormulaError(
      formula.text,
      (stated ?? node).at,
      `poly needs a degree from 1 to ${most}, as in poly(x, 2).`,
    );
  const isRaw = named('raw') !== undefined && /^T/.test(textOf(formula, named('raw')));
  const orthogonal = polynomials(x, degree);
  return Array.from({ length: degree }, (_, k) => ({
    name: `${textOf(formula, node)}${k + 1}`,
    on(frame) {
      const { values } = evaluate(argument, { formula, frame, fitted });
      return isRaw ? values.map((value) => value ** (k + 1)) : orthogonal(values)[k];
    },
  }));
}

/** A factor loses its first level, unless `inFull`. */
function partsOf(node: Node, formula: Formula, fitted: Frame, inFull: boolean): Part[] {
  const name = textOf(formula, node);
  const labels = labelsOf(node, formula, fitted);
  if (labels) {
    const levels = [...new Set(labels(fitted))].sort(
      (a, b) => Number(a) - Number(b) || byName(a, b),
    );
    if (levels.length < 2 || levels.length > MOST_LEVELS) {
      const fault = `${quote(name)} has ${formatCount(levels.length)} of the 2 to ${MOST_LEVELS} different values that a factor may have. Leave it out.`;
      throw new FormulaError(formula.text, node.at, fault);
    }
    return levels.slice(inFull ? 0 : 1).map((level) => ({
      name: name + level,
      on: (frame) => Float64Array.from(labels(frame), (own) => Number(own === level)),
    }));
  }
  if (node.kind === 'call' && node.name === 'poly') return polynomialParts(node, formula, fitted);
  finiteValues(node, formula, fitted);
  return [{ name, on: (frame) => evaluate(node, { formula, frame, fitted }).values }];
}

export function designOf(
  formula: Formula,
  fitted: Frame,
): { columns: DesignColumn[]; offset(frame: Frame): Float64Array } {
  const { hasIntercept, terms, offsets } = termsOf(formula);
  const namesOf = (term: Term) => term.map((node) => textOf(formula, node));
  const ones = (frame: Frame) => new Float64Array(frame.source.length).fill(1);
  const columns: DesignColumn[] = hasIntercept
    ? [{ name: INTERCEPT, term: INTERCEPT, on: ones }]
    : [];
  const present = new Set([
    ...(hasIntercept ? [''] : []),
    ...terms.map((term) => namesOf(term).sort().join('\n')),
  ]);

  for (const term of terms) {
    // A factor keeps all its levels where the term without it is not in the model.
    const lists = term.map((node) => {
      const rest = namesOf(term.filter((other) => other !== node))
        .sort()
        .join('\n');
      const parts = partsOf(node, formula, fitted, !present.has(rest));
      if (rest === '' && labelsOf(node, formula, fitted)) present.add('');
      return parts;
    });
    if (columns.length + lists.reduce((count, { length }) => count * length, 1) > MOST_COLUMNS)
      throw new FormulaError(
        formula.text,
        term[0].at,
        `with this term there are over ${MOST_COLUMNS} coefficients. Use fewer.`,
      );
    const products = lists.reduce((earlier, parts) =>
      parts.flatMap((b) =>
        earlier.map(
          (a): Part => ({
            name: `${a.name}:${b.name}`,
            on(frame) {
              const other = b.on(frame);
              return a.on(frame).map((value, row) => value * other[row]);
            },
          }),
        ),
      ),
    );
    columns.push(...products.map((part) => ({ ...part, term: namesOf(term).join(':') })));
  }

  for (const node of offsets) finiteValues(node, formula, fitted);
  function offset(frame: Frame): Float64Array {
    const parts = offsets.map((node) => evaluate(node, { formula, frame, fitted }).values);
    return ones(frame).map((_, row) => parts.reduce((total, own) => total + own[row], 0));
  }
  return { columns, offset };
}
