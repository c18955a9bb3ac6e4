/** The numbers of reports and the rows of tables, as the page and its HTML report write them. */
import { formatNumber } from '../../data/format.ts';
import type { Column, Table } from '../../data/table.ts';
import { shownText } from '../../data/written.ts';
import type { Cell, Report } from '../../inference/report.ts';
import { medianOf } from '../../numerics/statistics.ts';
import { GLOSSARY } from '../glossary.ts';
import { memoWeakly } from '../memo.ts';
import { fixed } from '../words.ts';

/** A table's own numbers are shown as they were given, as far as single precision holds them. */
const DATA_DIGITS = 7;

const withMinus = (text: string) => text.replaceAll('-', '−');

export function cellText(cell: Cell, decimals?: number): string {
  if (cell === null) return '–';
  if (typeof cell === 'string') return cell;
  return decimals !== undefined && Math.abs(cell) < 1e15
    ? fixed(cell, decimals)
    : withMinus(formatNumber(cell));
}

/** Decimals that give a typical value four digits, so that a column's points line up. Undefined for very small or large ones. */
export function decimalsFor(values: ArrayLike<Cell>): number | undefined {
  const sizes = Array.from(values, (value) => Math.abs(Number(value))).filter((size) => size > 0);
  const decimals = 3 - Math.floor(Math.log10(medianOf(sizes)));
  return decimals >= 0 && decimals <= 6 ? decimals : undefined;
}

function dataText(column: Column, row: number): string {
  if (column.kind === 'text') return column.levels[column.codes[row]] ?? '–';
  const { values, bounds } = column;
  const shown = (value: number) => withMinus(formatNumber(value, DATA_DIGITS));
  const text = shownText(column, row, DATA_DIGITS);
  if (text !== undefined) return values[row] < 0 ? withMinus(text) : text;
  return bounds && !Number.isNaN(bounds.lower[row])
    ? `${shown(bounds.lower[row])} to ${shown(bounds.upper[row])}`
    : shown(values[row]);
}

const linesOf = memoWeakly(
  ({ byRow }: Report) => new Map(byRow.source.map((row, line) => [row, line])),
);

export interface RowColumn {
  name: string;
  isText: boolean;
  text(row: number): string;
}

export function dataColumns({ columns }: Table): RowColumn[] {
  return columns.map((column) => ({
    name: column.name,
    isText: column.kind === 'text',
    text: (row) => dataText(column, row),
  }));
}

/** What the fit says of each row of the table. A row that it left out has dashes. */
export function fitColumns(report: Report): RowColumn[] {
  return report.byRow.columns.map(({ name, values }) => ({
    name: name.replaceAll('_', ' '),
    isText: typeof values[0] === 'string',
    text: (row) => cellText(values[linesOf(report).get(row) ?? -1] ?? null),
  }));
}

export function factsOf({ logLik, parameters, aic, bic, facts }: Report) {
  const criteria = [
    {
      name: 'Log-likelihood',
      value: logLik,
      decimals: 2,
      explanation: GLOSSARY.logLik,
    },
    { name: 'Parameters', value: parameters, explanation: GLOSSARY.parameters },
    {
      name: 'AIC',
      value: aic,
      decimals: 1,
      explanation:
        'Misfit, plus 2 for each parameter. Lower is better, among fits to the same response.',
    },
    {
      name: 'BIC',
      value: bic,
      decimals: 1,
      explanation:
        'Misfit, plus log(rows) for each parameter. Lower is better, among fits to the same response.',
    },
  ];
  return [
    ...criteria
      .filter(({ value }) => !Number.isNaN(value))
      .map(({ name, value, decimals, explanation }) => ({
        name,
        value: cellText(value, decimals),
        explanation,
      })),
    ...facts.map(({ name, value, meaning, decimals }) => ({
      name,
      value: cellText(value, decimals),
      explanation: meaning,
    })),
  ];
}
