import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { commandLine } from '../../testing/command-line.ts';
import { times } from '../../testing/tables.ts';

const random = createRandom(9);
/** Two groups, of 120 and 80 rows, too far apart to be confused. */
const points = times(200, (i) => times(2, () => (i < 120 ? 10 : 30) + random.normal()));
const lines = points.map(([x, y], i) => `${i + 1},${x},${y},${i < 120 ? 1 : 2},${i % 5 ? 1 : -1}`);
const header = 'id,x,"y,mm",group,gate';

const { folder, run, json, expectRefusal } = commandLine({
  'groups.csv': [header, ...lines].join('\n'),
  'gaps.csv': [header, '0,NA,NA,1,1', ...lines, '201,30,NA,2,1'].join('\n'),
  'words.csv': 'a,b\nx,y\nz,w\n',
  'flawed.csv': ['x,copy,flat', ...points.map(([x]) => `${x},${x},1`)].join('\n'),
  'tiny.csv': 'x,y\n1.5,2\n3,7\n',
});
const written = (path: string) => readFileSync(join(folder, path), 'utf8');

test('one normal component on a log scale has its closed-form likelihood', () => {
  const logs = points.map(([x]) => Math.log(x));
  const mean = logs.reduce((sum, x) => sum + x) / 200;
  const variance = logs.reduce((sum, x) => sum + (x - mean) ** 2, 0) / 200;
  const logLik = -100 * (Math.log(2 * Math.PI * variance) + 1);

  const fit = json('fit groups.csv --columns x --family normal --components 1 --transform log');
  expect(fit.logLik).toBeCloseTo(logLik, 4);
  expect(fit.bic).toBeCloseTo(-2 * logLik + 2 * Math.log(200), 4);
  expect(fit.transforms).toEqual([{ column: 'x', kind: 'log' }]);
});

test('finds the columns and the groups, and reports just the documented fields', () => {
  const fit = json('fit groups.csv --family normal --structure VVV --components 1-3 --label group');
  expect(fit).toMatchObject({
    components: 2,
    rows: 200,
    columns: ['x', 'y,mm'],
    sizes: [120, 80],
    agreement: { ari: 1, fMeasure: 1, misclassified: 0, scored: 200 },
  });
  expect(fit.candidates).toHaveLength(3);
  expect(fit.warnings.join()).toMatch(/Passed over "id"/);
  expect(Object.keys(fit).join(' ')).toBe(
    'family structure components rows incompleteRows outsideGate marginEvents compensated columns transforms logLik parameters bic aic icl converged iterations passes starts trace seconds sizes model candidates warnings agreement',
  );
});

test('--out writes the model and a line for every row, complete or not', () => {
  const fit = json('fit gaps.csv --columns x,y,mm --family t --components 2 --out a/b');
  expect(fit).toMatchObject({ rows: 200, incompleteRows: 2, sizes: [120, 81] });
  expect(fit.warnings.join()).toMatch(/1 row with missing cells.*cluster 0: 1 row/);
  expect(readdirSync(join(folder, 'a/b')).sort()).toEqual(['assignments.csv', 'model.json']);

  const assigned = written('a/b/assignments.csv').trim().split('\n');
  expect(assigned.slice(0, 2)).toEqual([
    'row,cluster,uncertainty,outlier_score,partial',
    '1,0,,,0',
  ]);
  expect(assigned.at(-1)).toMatch(/^202,2,/);
  expect(JSON.parse(written('a/b/model.json'))).toEqual({
    format: 'skewmix-model',
    version: 1,
    preparation: { compensation: 'auto', margins: 'auto', gates: [] },
    transforms: fit.transforms,
    model: fit.model,
  });
});

test('options reach the engine', () => {
  const fit = json(
    'fit groups.csv --family skew-t --components 2 --nu 5 --tolerance 0 --max-iterations 7 --starts 1 --threads 1 --label gate --unlabelled -1',
  );
  expect(fit).toMatchObject({ family: 'skew-t', iterations: 7, agreement: { scored: 160 } });
  expect(fit.model.components).toMatchObject([{ nu: 5 }, { nu: 5 }]);
});

test('the summary is for people, and warnings stay out of it', () => {
  const { stdout, stderr } = run('fit groups.csv --family normal --components 1,2 --label group');
  expect(stdout).toMatch(/^2 normal components.*rows +120 +80.*best first.*ARI 1\.000/s);
  expect(stderr).toMatch(/^warning: Passed over/);
});

test.each([
  ['fit words.csv', /no numeric column/],
  ['fit tiny.csv --columns x,y --components 2', /rows/],
  ['fit flawed.csv --columns x,flat', /flat/],
  ['fit flawed.csv --columns x,copy', /copy/],
  ['fit groups.csv --columns X', /Did you mean "x"/],
  ['fit groups.csv --columns x,group --label group', /never fitted/],
  ['fit groups.csv --unlabelled 0', /Add --label/],
  ['fit groups.csv --columns gate --transform log', /-1 in row 1/],
  ['fit groups.csv --family gauss', /some of normal/],
  ['fit groups.csv --components 5-2', /range such as/],
  ['fit groups.csv --nu 0', /positive/],
  ['fit groups.csv --out tiny.csv', /Cannot write/],
])('%s is refused', expectRefusal);
