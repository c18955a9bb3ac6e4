/** Data with known groups, which is other people's and so lies outside the repository. */
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readTable } from '../src/data/read/read-table.ts';
import type { Column, Table } from '../src/data/table.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import { indexOfMax } from '../src/numerics/vector.ts';

const FOLDER = '../shared';

/** The entries of a list of reference results. Where it is absent, this says so and gives none. */
export function referenceSets<Entry>(name: string): Entry[] {
  const path = `${FOLDER}/reference/${name}.json`;
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8')).sets;
  console.log(`${path} is absent, so its figures are left out.`);
  return [];
}

export async function readLabelled(file: string): Promise<{ table: Table; label: Column }> {
  const bytes = readFileSync(`${FOLDER}/${file}`);
  const whole = await readTable(
    new Blob([file.endsWith('.gz') ? gunzipSync(bytes) : bytes]),
    'rows.csv',
  );
  const label = whole.columns.find(({ name }) => name === 'label');
  if (!label) throw new Error(`${file} has no column "label".`);
  return { table: { ...whole, columns: whole.columns.filter((own) => own !== label) }, label };
}

/** `scores[rule][case]`. For each case, the rule that does best on all the others. */
export function chosenWithout(scores: number[][]): number[] {
  return scores[0].map((_, left) =>
    indexOfMax(scores.map((own) => meanOf(own.toSpliced(left, 1)))),
  );
}
