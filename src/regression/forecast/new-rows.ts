/** A table's rows as a stored model needs them, and why any of them cannot be predicted. */
import { formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { cureForName } from '../../data/labels/spelling.ts';
import { isMissingNumber } from '../../data/read/delimited/cells.ts';
import type { Column, Table } from '../../data/table.ts';
import { cellText } from '../../data/written.ts';
import { tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import { designOf } from '../formula/design.ts';
import { evaluate } from '../formula/evaluate.ts';
import { labelsOf, levelsOf } from '../formula/factors.ts';
import { type Frame, partOfFrame, type Variable } from '../formula/frame.ts';
import { frameKnowing } from '../formula/learned.ts';
import { parseFormula, textOf } from '../formula/parse.ts';
import { termsOf } from '../formula/terms.ts';
import { boundColumns } from '../predictors/predictor.ts';
import type { Input, StoredPredictor } from '../predictors/stored-predictor.ts';
import type { Forecaster, NewRows } from './forecaster.ts';

const blank = ({ kind }: Input, rows: number): Variable =>
  kind === 'number'
    ? new Float64Array(rows).fill(Number.NaN)
    : { levels: [], codes: new Int32Array(rows).fill(-1) };

/** A reader guesses a column's kind from its cells, and a few new rows may look otherwise than the fitted ones. */
function variableOf(column: Column, input: Input, rows: number): Variable {
  if (input.kind === 'text') {
    if (column.kind === 'text') return column;
    const texts = tabulate(rows, (row) => cellText(column, row));
    const levels = [...new Set(texts)].filter((text) => text && !isMissingNumber(text));
    const codes = new Map(levels.map((level, code) => [level, code]));
    return { levels, codes: Int32Array.from(texts, (text) => codes.get(text) ?? -1) };
  }
  if (column.kind === 'number') return Float64Array.from(column.values);
  const values = Float64Array.from(column.codes, (code) => Number(column.levels[code]));
  const word = column.codes.findIndex(
    (code, row) => code >= 0 && Number.isNaN(values[row]) && !isMissingNumber(column.levels[code]),
  );
  if (word < 0) return values;
  throw new InputError(
    `The model takes ${quote(input.name)} as numbers, but row ${formatCount(word + 1)} has ${quote(cellText(column, word))}. Write a number or NA there.`,
  );
}

const isMissing = (variable: Variable | undefined, row: number) =>
  variable instanceof Float64Array
    ? Number.isNaN(variable[row])
    : !variable || variable.codes[row] < 0;

function restored({
  formula: text,
  inputs,
  learned,
  kept,
  parameters = [],
  weights,
}: StoredPredictor) {
  const formula = parseFormula(text);
  const fitted = frameKnowing(new Map(inputs.map((own) => [own.name, blank(own, 0)])), learned);
  const design = kept && designOf(formula, fitted);
  function unweighted(frame: Frame): (coefficients: Vector) => Float64Array {
    if (design) {
      const matrix = kept.map((j) => design.columns[j].on(frame));
      return boundColumns(matrix, design.offset(frame)).values;
    }
    return (point) =>
      evaluate(formula.right, {
        formula,
        frame,
        fitted,
        parameters: new Map(parameters.map((name, j) => [name, point[j]])),
      }).values;
  }
  const factors = (design ? termsOf(formula).terms.flat() : []).flatMap((node) => {
    const labels = labelsOf(node, formula, fitted);
    return labels
      ? { name: textOf(formula, node), labels, levels: levelsOf(node, formula, fitted) }
      : [];
  });
  function on(frame: Frame): NewRows['predictors'][number] {
    const values = unweighted(frame);
    const given = weights && frame.variables.get(weights);
    return {
      size: (kept ?? parameters).length,
      values:
        given instanceof Float64Array
          ? (point) => values(point).map((value, row) => value - Math.log(given[row]))
          : values,
      columns: () => kept?.flatMap((j) => design?.columns[j].on(frame) ?? []) ?? [],
    };
  }
  return {
    on,
    factors,
    isLinear: design !== undefined,
    isAliased: design && kept.length < design.columns.length,
  };
}

function newRows(frame: Frame, stored: ReturnType<typeof restored>[]): NewRows {
  const predictors = stored.map(({ on }) => on(frame));
  return {
    frame,
    predictors,
    valuesAt(theta) {
      const rest = theta.slice();
      return predictors.map(({ values, size }) => values(rest.splice(0, size)));
    },
    among: (rows) => newRows(partOfFrame(frame, rows), stored),
  };
}

export const NOT_FINITE = 'The model has no finite value here.';

/** `faults` has a sentence for each row of the table that is not among `rows`. */
export function newRowsOf({ predictors, optional = [] }: Forecaster, table: Table) {
  const columns = new Map(table.columns.map((column) => [column.name, column]));
  const weights = predictors.flatMap((own) => own.weights ?? []);
  const needed = [
    ...predictors.flatMap(({ inputs }) => inputs),
    ...weights.filter((name) => columns.has(name)).map((name): Input => ({ name, kind: 'number' })),
  ];
  const names = [...new Set(needed.map(({ name }) => name))];
  const absent = names.filter((name) => !columns.has(name));
  if (absent.length > 0)
    throw new InputError(
      `The model needs ${listOf(absent.map(quote))}, which these rows lack. ${cureForName(absent[0], [...columns.keys()]).replace('Choose from', 'They have')}`,
    );
  const all: Frame = {
    source: [...zeros(table.rows).keys()],
    variables: new Map(
      [...optional, ...needed].map((input) => {
        const column = columns.get(input.name);
        return [
          input.name,
          column ? variableOf(column, input, table.rows) : blank(input, table.rows),
        ];
      }),
    ),
  };

  const faults = all.source.map((row): string | undefined => {
    const gaps = names.filter((name) => isMissing(all.variables.get(name), row));
    return gaps.length > 0 ? `There is no value in ${listOf(gaps.map(quote))}.` : undefined;
  });
  for (const name of weights) {
    const given = all.variables.get(name);
    for (const [row, weight] of given instanceof Float64Array ? given.entries() : [])
      if (weight <= 0) faults[row] ??= `The weight in ${quote(name)} must be above 0.`;
  }
  const stored = predictors.map(restored);
  for (const { name, labels, levels } of stored.flatMap(({ factors }) => factors)) {
    for (const [row, label] of labels(all).entries())
      if (!faults[row] && !levels.includes(label))
        faults[row] =
          `No fitted row has the level ${quote(label)} of ${quote(name)}. ${cureForName(label, levels)}`;
  }
  for (const { values, size } of stored.filter(({ isLinear }) => isLinear).map(({ on }) => on(all)))
    for (const [row, value] of values(zeros(size)).entries())
      if (!Number.isFinite(value)) faults[row] ??= NOT_FINITE;

  const sound = all.source.filter((row) => !faults[row]);
  const notes = weights
    .filter((name) => !columns.has(name))
    .map((name) => `There is no column ${quote(name)}, so each row has the weight 1.`);
  if (stored.some(({ isAliased }) => isAliased))
    notes.push(
      'The fit left out aliased terms, so it holds only for rows in which they are aliased too.',
    );
  return { rows: newRows(partOfFrame(all, sound), stored), faults, notes };
}
