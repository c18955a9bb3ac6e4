/** The results that a folder already holds, and which of them a new run makes meaningless. */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { splitRows } from '../../data/read/delimited/rows.ts';
import { unguarded } from '../../data/write/formula-guard.ts';
import { distinctNames, safeFileName } from '../../study/samples/names.ts';
import { resultsAmong } from '../../study/samples/results.ts';
import { fileHead } from '../file-head.ts';

/** The names that commands give. A copy under another name is the user's. */
const RESULT_NAME =
  /^((model|summary|result|plan)\.json|(frequencies|populations|medians|(marker-)?comparison|shifts|calibrated|estimates|rows|gate-statistics(-wide)?|(.+\.)?(assignments|predictions))\.csv|assignments\/.+\.csv|(fcs|gated)\/.+\.fcs|(gated\/.+\.)?gates\.xml|work\/(fit|\d+\.(subsample|tally))\.json)$/;
/** What a pooled fit writes about all its samples. */
const POOLED = [
  'summary.json',
  'frequencies.csv',
  'populations.csv',
  'medians.csv',
  'comparison.csv',
  'marker-comparison.csv',
];
const SUBFOLDERS = ['assignments', 'fcs', 'gated', 'work'];
/** They vouch for files that look like data. */
const WITNESSES = ['result.json', 'shifts.csv', 'gate-statistics.csv'];

/** Where `calibrate --fcs` puts these samples. */
export const fcsNames = (samples: string[]) =>
  distinctNames(samples.map(safeFileName)).map((stem) => `fcs/${stem}.fcs`);

/** Those of `names` that are files written by Skewmix. */
export function ownAmong(folder: string, names: string[]): Promise<Set<string>> {
  return resultsAmong([...WITNESSES, ...names], (name) => fileHead(join(folder, name)));
}

export async function earlierResults(folder: string): Promise<string[]> {
  const list = (subfolder: string) => readdir(join(folder, subfolder)).catch(() => []);
  const names: string[] = await list('.');
  for (const subfolder of SUBFOLDERS) {
    for (const name of await list(subfolder)) names.push(`${subfolder}/${name}`);
  }
  const candidates = names.filter((name) => RESULT_NAME.test(name));
  return [...(await ownAmong(folder, candidates))].sort();
}

/** For a file that heads a result: whether another belongs to the earlier one of that name. */
const DEPENDENTS: Record<string, (folder: string) => Promise<(name: string) => boolean>> = {
  async 'model.json'(folder) {
    const samples = await pooledSamples(folder);
    const pooled = new Set(samples && [...POOLED, ...samples.map((s) => `assignments/${s}.csv`)]);
    return (name) => pooled.has(name) || /^(assignments\.csv|work\/\d+\.tally\.json)$/.test(name);
  },
  async 'shifts.csv'(folder) {
    const { rows } = splitRows(await textOf(folder, 'shifts.csv'), 'comma', 1, true);
    const samples = new Set(rows.slice(1).map(({ cells }) => unguarded(cells[0])));
    const files = fcsNames([...samples]);
    return (name) => files.includes(name);
  },
  'gate-statistics.csv': async () => (name) => name.startsWith('gated/'),
  'plan.json': async () => (name) => name.startsWith('work/'),
};

export const headsResult = (name: string) => Object.hasOwn(DEPENDENTS, name);

/** Those of the `earlier` files that describe a model, a calibration or a plan that is `written` over. */
export async function outdatedBy(
  written: string[],
  folder: string,
  earlier: string[],
): Promise<string[]> {
  const tests = await Promise.all(written.filter(headsResult).map((n) => DEPENDENTS[n](folder)));
  return earlier.filter((name) => tests.some((depends) => depends(name)));
}

const textOf = (folder: string, name: string) =>
  readFile(join(folder, name), 'utf8').catch(() => '');

const SummarySchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ format: v.literal('skewmix-pool'), samples: v.array(v.string()) }),
);

async function pooledSamples(folder: string): Promise<string[] | undefined> {
  const summary = v.safeParse(SummarySchema, await textOf(folder, 'summary.json'));
  return summary.success ? summary.output.samples : undefined;
}
