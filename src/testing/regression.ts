/** The reference cases of regression, as jobs. */
import { existsSync } from 'node:fs';
import type { Table } from '../data/table.ts';
import type { Job } from '../inference/job.ts';
import type { Report, Section, TableContent } from '../inference/report.ts';
import { deviationOf, meanOf } from '../numerics/statistics.ts';
import { hasPublicData, publicPath, tableAt } from './data.ts';

type Values = Record<string, number>;

export interface RegressionCase {
  data: string;
  formula: { location: string; scale?: string; skew?: string };
  errors: { law: string; anchor: string; fixed?: Partial<Values> };
  start?: Partial<Values>;
  standardisePredictors?: boolean;
}

/** Tests that need the same fit share it. */
export function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

const fileOf = (data: string) => data.replace(/.*\//, '');

export const isAtHand = ({ data }: { data: string }) => hasPublicData || !data.includes('public');

/** A reference case's table. Those that we may ship are examples of the page, or lie beside the references. */
export function dataOf(data: string): Promise<Table> {
  const file = fileOf(data);
  if (data.includes('public')) return tableAt(publicPath(file));
  const example = `public/examples/${file}`;
  return tableAt(existsSync(example) ? example : `src/testing/reference/${file}`);
}

/** A table of these columns of numbers or of text. */
export function tableOf(columns: Record<string, ArrayLike<number> | string[]>): Table {
  return {
    rows: Object.values(columns)[0].length,
    notes: [],
    columns: Object.entries(columns).map(([name, cells]) => {
      if (typeof cells[0] === 'number')
        return { kind: 'number', name, values: Float64Array.from(cells as number[]) };
      const texts = cells as string[];
      const levels = [...new Set(texts.filter(Boolean))];
      return {
        kind: 'text',
        name,
        levels,
        codes: Int32Array.from(texts, (text) => levels.indexOf(text)),
      };
    }),
  };
}

function standardised(table: Table, response: string): Table {
  const columns = table.columns.map((column) => {
    if (column.kind !== 'number' || column.name === response) return column;
    const mean = meanOf(column.values);
    const deviation = deviationOf(column.values);
    return { ...column, values: column.values.map((value) => (value - mean) / deviation) };
  });
  return { ...table, columns };
}

export const pairsText = (values?: Partial<Values>) =>
  values &&
  Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');

export async function jobOf(own: RegressionCase): Promise<Job> {
  const { data, formula, errors } = own;
  const read = await dataOf(data);
  return {
    table: own.standardisePredictors ? standardised(read, formula.location.split(' ')[0]) : read,
    specification: {
      formula: formula.location.replace('male', 'sex'),
      scale: formula.scale,
      skew: formula.skew,
      errors: errors.law,
      anchor: errors.anchor,
      fix: pairsText(errors.fixed),
      start: pairsText(own.start),
    },
  };
}

/** An estimate by its name in the reference, where "centre(Ht)" is "Ht" and "sexmale" is "male". */
export function estimateOf({ estimates }: Pick<Report, 'estimates'>, name: string) {
  const found = estimates.find((own) => [name, `centre(${name})`, `sex${name}`].includes(own.name));
  if (!found) throw new Error(`There is no ${name} among ${estimates.map((own) => own.name)}.`);
  return found;
}

export function factOf({ facts }: Report, id: string): number | string | undefined {
  return facts.find((fact) => fact.id === id)?.value;
}

/** The cells of the table with this title. */
export function cellsOf(
  sections: Section[],
  title: string,
): TableContent['rows'][number]['cells'][] {
  const content = sections.find((section) => section.title === title)?.content;
  if (content?.kind !== 'table') throw new Error(`There is no table "${title}".`);
  return content.rows.map(({ cells }) => cells);
}
