/** Reads a formula as a response and its predictors, and changes those while keeping the rest as typed. */
import { suggestColumns } from '../../data/columns/suggest.ts';
import { unlessRefused } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import {
  type Formula,
  formulaName,
  type Node,
  namesIn,
  parseFormula,
  textOf,
} from '../../regression/formula/parse.ts';
import { termsOf, withoutDots } from '../../regression/formula/terms.ts';

export interface Parts {
  /** A column's name, or an expression as it was typed. */
  response: string;
  /** Absent unless the right side is a sum of terms in the table's columns, which a nonlinear curve is not. */
  predictors?: string[];
}

const typed = ({ text }: Formula, { at, end }: Node) => text.slice(at, end);

/** Undefined if the formula cannot be read. */
export function partsOf(text: string, columns: string[]): Parts | undefined {
  const formula = unlessRefused(() => withoutDots(parseFormula(text), columns));
  if (!formula?.response) return undefined;
  const response = textOf(formula, formula.response);
  const isInColumns = namesIn(formula.right).every(({ name }) => columns.includes(name));
  const linear = isInColumns ? unlessRefused(() => termsOf(formula)) : undefined;
  if (!linear) return { response };
  const names = [...linear.terms.flat(), ...linear.offsets]
    .flatMap(namesIn)
    .map(({ name }) => name);
  return { response, predictors: [...new Set(names)] };
}

/** The text of the terms that do not use these columns, if any are left. Of a * b, a outlasts b. */
function without(formula: Formula, node: Node, gone: string[]): string | undefined {
  if (!namesIn(node).some(({ name }) => gone.includes(name))) return typed(formula, node);
  if (node.kind !== 'binary') return undefined;
  const { operator } = node;
  const [left, right] = [node.left, node.right].map((side, i) => {
    const text = without(formula, side, gone);
    const isLoose = operator !== '+' && (operator !== '-' || i === 1);
    const needsBrackets = isLoose && text !== typed(formula, side) && text?.includes(' ');
    return needsBrackets ? `(${text})` : text;
  });
  if (left && right)
    return ':^'.includes(operator) ? left + operator + right : `${left} ${operator} ${right}`;
  if (operator === '+' || operator === '*') return left ?? right;
  if (operator === '-') return left ?? (right === '1' ? '0' : undefined);
  return operator === '/' ? left : undefined;
}

export function withPredictors(text: string, columns: string[], wanted: string[]): string {
  const present = partsOf(text, columns)?.predictors ?? [];
  const gone = present.filter((name) => !wanted.includes(name));
  const added = wanted.filter((name) => !present.includes(name)).map(formulaName);
  const formula = withoutDots(parseFormula(text), columns);
  const kept = without(formula, formula.right, gone);
  const terms = [...(kept && kept !== '1' ? [kept] : []), ...added];
  return `${formula.response ? typed(formula, formula.response) : ''} ~ ${terms.join(' + ') || 1}`;
}

/** A predictor that becomes the response leaves the right side. A formula that cannot be read starts anew. */
export function withResponse(text: string, columns: string[], response: string): string {
  const formula = unlessRefused(() => parseFormula(text));
  const changed = `${formulaName(response)} ~ ${formula ? typed(formula, formula.right) : 1}`;
  const predictors = partsOf(changed, columns)?.predictors;
  if (!predictors?.includes(response)) return changed;
  return withPredictors(
    changed,
    columns,
    predictors.filter((name) => name !== response),
  );
}

/** A column called y or else the last measurement, against one called x or else the first. */
export function firstFormula(table: Table): string | undefined {
  const numeric = table.columns.filter(({ kind }) => kind === 'number').map(({ name }) => name);
  const measured = suggestColumns(table, 50).columns;
  const response = numeric.find((name) => /^(y|response)$/i.test(name)) ?? measured.at(-1);
  if (response === undefined) return undefined;
  const predictor = [...numeric.filter((name) => /^x$/i.test(name)), ...measured, ...numeric].find(
    (name) => name !== response,
  );
  return `${formulaName(response)} ~ ${predictor === undefined ? 1 : formulaName(predictor)}`;
}

/** The same response against the plain sum of the columns that the right side names. */
export function asLine(text: string, columns: string[]): string {
  const formula = parseFormula(text);
  const used = new Set(namesIn(formula.right).map(({ name }) => name));
  const left = formula.response ? typed(formula, formula.response) : '';
  return withPredictors(
    `${left} ~ 1`,
    columns,
    [...used].filter((name) => columns.includes(name)),
  );
}
