import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BINARY, commandLine } from '../../testing/command-line.ts';
import { times } from '../../testing/tables.ts';
import { withOutput } from './output.ts';

const { folder, run, json, expectRefusal } = commandLine();
const at = (path: string) => join(folder, path);
const QUICK = '--components 2 --family normal --starts 1 --threads 1';
const CHAIN = '--burn-in 5 --sweeps 10 --max-clusters 2 --threads 1';
const isPosix = process.platform !== 'win32';

function put(path: string, rows = 40): string {
  const line = (i) => `${10 * (i % 2) + Math.sin(i)},${10 * (i % 2) + Math.cos(3 * i + rows)}`;
  const text = `length,width\n${times(rows, line).join('\n')}\n`;
  fs.mkdirSync(dirname(at(path)), { recursive: true });
  fs.writeFileSync(at(path), text);
  return text;
}
/** Each file's text, and hidden folders too. */
function contents(path: string) {
  const names = (fs.readdirSync(at(path), { recursive: true }) as string[]).sort();
  const textOf = (file) => (fs.statSync(file).isFile() ? fs.readFileSync(file, 'latin1') : '');
  return Object.fromEntries(names.map((name) => [name, textOf(at(join(path, name)))]));
}
for (const n of [1, 2, 3]) put(`tubes/t${n}.csv`, 40 + n);

test.each([
  ['assignments.csv', `fit FILE ${QUICK}`],
  ['assignments.csv', 'cluster FILE'],
  ['rows.csv', 'regress FILE --formula length~width'],
  ['assignments/a.csv', `pool FILE ${QUICK}`],
  ['calibrated.csv', `calibrate FILE tubes/t1.csv ${CHAIN}`],
])('an input named %s is not replaced by %s', (name, words) => {
  const out = `own-${words.split(' ')[0]}`;
  const text = put(`${out}/${name}`);
  expectRefusal(`${words.replace('FILE', `${out}/${name}`)} --out ${out}`, /replace the input/);
  expect(fs.readFileSync(at(`${out}/${name}`), 'utf8')).toBe(text);
});

test.runIf(isPosix)("nor is an input behind a link, or any other file of the user's", () => {
  put('real/assignments.csv');
  fs.symlinkSync(at('real'), at('link'));
  expectRefusal(`fit real/assignments.csv ${QUICK} --out link`, /replace the input/);
  expectRefusal(`fit tubes/t1.csv ${QUICK} --out real`, /not a result of Skewmix/);
});

test.runIf(isPosix)('a full disk or Ctrl+C leaves the earlier result as it was', async () => {
  put('uneven/a.csv');
  put('uneven/b.csv', 60_000);
  json(`pool uneven ${QUICK} --events 40 --out kept`);
  const before = contents('kept');
  const words = [BINARY, ...`pool uneven ${QUICK} --events 30 --out kept`.split(' ')];

  const limited = ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, ...words];
  const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write/)]);
  expect(contents('kept')).toEqual(before);

  const child = spawn(process.execPath, words, { cwd: folder });
  const watcher = fs.watch(at('kept'), () => {
    watcher.close();
    child.kill('SIGINT');
  });
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(contents('kept')).toEqual(before);
});

test('a move that fails is undone', async () => {
  const model = (n) => `{"format":"skewmix-model","n":${n}}`;
  const write = (files) =>
    withOutput({ folder: at('undone'), inputs: [], names: [] }, async (to) => to(files));
  await write({ 'model.json': model(1) });
  put('undone/assignments');
  const before = contents('undone');
  await expect(write({ 'model.json': model(2), 'assignments/a.csv': 'x' })).rejects.toThrow(
    /Cannot/,
  );
  expect(contents('undone')).toEqual(before);
});

test("a result is replaced whole, and the user's files beside it stay", () => {
  json(`pool tubes ${QUICK} --out again`);
  put('again/assignments/mine.csv');
  fs.copyFileSync(at('again/assignments/t3.csv'), at('again/assignments/copy.csv'));
  const { stderr } = run(`pool tubes/t1.csv tubes/t2.csv ${QUICK} --out again`);
  expect(stderr).toMatch(
    /Removed.*"assignments\/t3.csv"\.\n.*another run: "assignments\/copy.csv"/,
  );
  const left = ['copy.csv', 'mine.csv', 't1.csv', 't2.csv'];
  expect(fs.readdirSync(at('again/assignments')).sort()).toEqual(left);

  json(`fit tubes/t1.csv ${QUICK} --out again`);
  expect(fs.readdirSync(at('again')).sort()).toEqual([
    'assignments',
    'assignments.csv',
    'model.json',
  ]);
  json('predict again/model.json tubes/t2.csv --out again');
  expect(fs.existsSync(at('again/model.json'))).toBe(true);
});

test('so is a calibration, with its FCS files', () => {
  json(`calibrate tubes ${CHAIN} --fcs --out shifted`);
  json(`calibrate tubes/t1.csv tubes/t2.csv ${CHAIN} --fcs --out shifted`);
  expect(fs.readdirSync(at('shifted/fcs')).sort()).toEqual(['t1.fcs', 't2.fcs']);
  expectRefusal(`pool shifted ${QUICK}`, /only results/);
  expect(json(`pool shifted/fcs ${QUICK} --columns length,width`).samples).toEqual(['t1', 't2']);
});

test('earlier results in a folder of samples are passed over, but not data of the same names', () => {
  for (const name of ['t1', 't2', 'rows', 'frequencies']) put(`study/${name}.csv`);
  json(`pool study ${QUICK} --out study/first`);
  json('regress study/t1.csv --formula length~width --out study/line');
  const { samples, columns, warnings } = json(`pool study ${QUICK}`);
  expect(samples).toEqual(['frequencies', 'rows', 't1', 't2']);
  expect(columns).toEqual(['length', 'width']);
  expect(warnings[0]).toMatch(/Passed over 9 files of earlier results/);
});
