/** The columns of a linear formula, with R's names and treatment contrasts. */
import { basisOf } from './bases.ts';
import { evaluate, finiteValues } from './evaluate.ts';
import { labelsOf, levelsOf } from './factors.ts';
import type { Frame } from './frame.ts';
import { type Formula, FormulaError, type Node, textOf } from './parse.ts';
import { type Term, termsOf } from './terms.ts';

const MOST_COLUMNS = 300;

export const INTERCEPT = '(Intercept)';

interface DesignColumn {
  name: string;
  term: string;
  /** On the fitted rows, or on any others. */
  on(frame: Frame): Float64Array;
}

type Part = Omit<DesignColumn, 'term'>;

/** A factor loses its first level, unless `inFull`. */
function partsOf(node: Node, formula: Formula, fitted: Frame, inFull: boolean): Part[] {
  const name = textOf(formula, node);
  const labels = labelsOf(node, formula, fitted);
  if (labels) {
    const levels = levelsOf(node, formula, fitted);
    return levels.slice(inFull ? 0 : 1).map((level) => ({
      name: name + level,
      on: (frame) => Float64Array.from(labels(frame), (own) => Number(own === level)),
    }));
  }
  const basis = node.kind === 'call' && basisOf(node, formula, fitted);
  if (basis) {
    // All its columns are asked for on the same rows.
    const known = new WeakMap<Frame, number[][]>();
    const rowsOn = (frame: Frame) => {
      const rows =
        known.get(frame) ??
        Array.from(evaluate(node.operands[0], { formula, frame, fitted }).values, (x) => basis(x));
      known.set(frame, rows);
      return rows;
    };
    return basis(0).map((_, k) => ({
      name: `${name}${k + 1}`,
      on: (frame) => Float64Array.from(rowsOn(frame), (row) => row[k]),
    }));
  }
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
