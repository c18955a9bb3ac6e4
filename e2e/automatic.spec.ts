import { execFileSync } from 'node:child_process';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { expect, type TestInfo } from '@playwright/test';
import { createRandom } from '../src/numerics/random.ts';
import { tabulate } from '../src/numerics/vector.ts';
import { atRest, timesAsked } from './rest.ts';
import { autosaved, exported, exportedText, nameFirst, openBytes } from './saved-work.ts';
import { eruptions, expectAccessible, test } from './workbench.ts';

const ATHLETES = 'public/examples/ais.csv';

/** Runs a shell script beside a data file, and gives the clusters that it writes to `result`. */
async function clustersFrom(script: string, name: string, text: string, info: TestInfo) {
  const cwd = info.outputPath(String(script.length));
  await mkdir(cwd, { recursive: true });
  await writeFile(`${cwd}/${name}`, text);
  const skewmix = `skewmix() { "${process.execPath}" "${resolve('dist/node/skewmix.js')}" "$@"; }`;
  execFileSync('sh', ['-c', `${skewmix}\n${script}`], { cwd, stdio: 'pipe' });
  const lines = (await readFile(`${cwd}/result/assignments.csv`, 'utf8')).trim().split('\n');
  return lines.slice(1).map((line) => line.split(',')[1]);
}

test('the page gives the answer of skewmix cluster, and says what it did to the columns', async ({
  page,
  workbench,
}, info) => {
  const lines = (await readFile(ATHLETES, 'utf8')).trim().split(/\r?\n/);
  const text = lines.map((line, row) => `${row || 'id'},${line}`).join('\n');
  const shown = async () => (await workbench.downloadAssignments()).map(({ cluster }) => cluster);
  await workbench.drop('athletes.csv', text);
  await workbench.fitted(2);
  const settings = page.getByRole('complementary', { name: 'Settings' });
  await expect(settings.getByText('Passed over "id": an identifier or row number.')).toBeVisible();
  await expect(settings.getByText(/^"Fe" and "SSF" have long right tails/)).toBeVisible();
  const plain = 'skewmix cluster athletes.csv --threads 1 --out result';
  expect(await shown()).toEqual(await clustersFrom(plain, 'athletes.csv', text, info));

  await page.getByText('More options').click();
  await page.getByLabel('Seed').fill('7');
  await page.getByLabel('How many').selectOption('5');
  await workbench.fitted(5);
  await expect(workbench.result).toContainText('This number was asked for.');
  const script = await exportedText(page, 'Command line');
  expect(script).toMatch(
    /^skewmix cluster athletes.csv --columns \S+ --clusters 5 --seed 7 --out result$/m,
  );
  expect(await shown()).toEqual(await clustersFrom(script, 'athletes.csv', text, info));
});

test('a seed gives the same bits in the page as in Node, with any number of threads', async ({
  page,
  workbench,
}, info) => {
  // The crabs' columns are nearly collinear, so that one last digit can lead to other groups.
  const text = await readFile('src/testing/reference/crabs.csv', 'utf8');
  await workbench.drop('crabs.csv', text);
  await workbench.fitted();
  const { components } = JSON.parse(await exportedText(page, 'Model')).model;
  const shown = (await workbench.downloadAssignments()).map(({ cluster }) => cluster);
  expect(components.length).toBeGreaterThan(1);
  for (const threads of [1, 3]) {
    const script = `skewmix cluster crabs.csv --threads ${threads} --out result`;
    expect(await clustersFrom(script, 'crabs.csv', text, info)).toEqual(shown);
    const written = await readFile(info.outputPath(`${script.length}/result/model.json`), 'utf8');
    expect(JSON.parse(written).model.components).toEqual(components);
  }
});

test('a runner-up opens without a search, and is saved with its names', async ({
  page,
  workbench,
}) => {
  await workbench.drop(
    'geyser.csv',
    ['eruptions,waiting', ...(await eruptions()).slice(0, 100)].join('\n'),
  );
  await workbench.fitted(2);
  await expectAccessible(page, 'an automatic answer');
  const numbers = workbench.result.getByRole('group', { name: 'Possible numbers' });
  await numbers.getByRole('radio', { name: '3', exact: true }).check();
  await workbench.fitted(3);
  await expect(numbers).toContainText('This number is a runner-up');
  await nameFirst(workbench, 'Short');
  expect(await timesAsked(page, 'search')).toBe(1);

  const report = await exportedText(page, 'Report');
  expect(report).toContain('The analyst chose a runner-up, with 3 clusters');
  expect(report).not.toContain('BIC');
  await workbench.show('Models');
  const answers = page.getByRole('table', { name: 'The answer and its runners-up' });
  await expect(answers.locator('[aria-current="true"]')).toContainText('3 clusters');
  await workbench.show('Parameters');
  await expect(page.getByRole('tabpanel').last()).toContainText('set Method to “By hand”');

  const project = await exported(page, 'Project');
  await autosaved(page);
  await page.reload();
  await expect(workbench.result).toContainText('Short');
  await page.getByRole('button', { name: 'Close this table' }).click();
  await openBytes(page, project);
  await workbench.fitted(3);
  await expect(workbench.result).toContainText('Short');
  await numbers.getByRole('radio', { name: /best/ }).check();
  await workbench.fitted(2);
  await expect(numbers).toContainText('This number is clear');
  expect(await timesAsked(page, 'search')).toBe(0);

  await page.getByRole('button', { name: 'Check stability' }).click();
  const stability = page.getByRole('table', { name: 'Stability under resampling' });
  await expect(stability.getByRole('cell', { name: 'stable' })).toHaveCount(2);
});

test('a ticked text column helps to find the groups', async ({ page, workbench }, info) => {
  const { normal } = createRandom(2);
  const rows = tabulate(240, (row) => {
    const size = normal() + 2 * (row % 2);
    return [size.toFixed(3), (size + normal()).toFixed(3), row % 2 ? 'north' : 'south'];
  });
  const text = ['length,weight,coast', ...rows].join('\n');
  await workbench.drop('crabs.csv', text);
  await workbench.fitted(1);
  await page.getByText('More options').click();
  await page.getByRole('checkbox', { name: 'coast' }).check();
  await workbench.fitted(2);
  await expect(page.getByLabel('Known labels')).toHaveValue('');
  await expect(workbench.result).toContainText(/100%\snorth/);
  for (const view of ['Q-Q', 'Pairs', 'Profiles', 'Prepare']) {
    await workbench.show(view);
    await atRest(page);
    await expect(page.getByRole('alert')).toHaveCount(0);
  }

  const script = await exportedText(page, 'Command line');
  expect(script).toContain('--columns length,weight,coast');
  const shown = (await workbench.downloadAssignments()).map(({ cluster }) => cluster);
  await expect(page.getByRole('columnheader', { name: 'coast' })).toBeVisible();
  expect(shown).toEqual(await clustersFrom(script, 'crabs.csv', text, info));
});

test('a link from the first release still searches the models that it names', async ({
  page,
  workbench,
}) => {
  const link =
    '#v=1&example=ais.csv&view=scatter&contours=true&shading=cluster&columns=["BMI","SSF","Bfat"]' +
    '&preparation={"compensation":"auto","margins":"auto","gates":[],"transforms":[]}&label=sex' +
    '&families=["skew-t"]&structures=["VVV"]&count=search&populations=auto&mostComponents=3' +
    '&components=2&nu=free&fixedNu=4&directions=2&mostFactors=4&centre=true&missing=skip' +
    '&nuUpdate=exact&criterion=bic&seed=1&starts=auto&maxIterations=1000';
  await page.evaluate((hash) => location.assign(hash), link);
  await expect(workbench.result).toContainText('Skew-t mixture, best of 3 tried');
  await expect(page.getByRole('radio', { name: 'By BIC' })).toBeChecked();
  await expect(
    page
      .getByRole('group', { name: 'Columns to cluster' })
      .getByRole('checkbox', { checked: true }),
  ).toHaveCount(3);
  await expect(page.getByRole('status', { name: 'Preparation' })).toHaveCount(0);
});

test('the axes of a table with many columns are chosen in a worker @slow', async ({
  page,
  workbench,
}) => {
  // Every column parts the two groups a little, and the ninth and the fifteenth do so clearly.
  const { normal } = createRandom(1);
  const gaps = Array.from({ length: 16 }, (_, j) => (j === 8 || j === 14 ? 7 : 2));
  const rows = Array.from({ length: 400 }, (_, i) => gaps.map((gap) => normal() + gap * (i % 2)));
  await workbench.drop('wide.csv', [gaps.map((_, j) => `m${j + 1}`), ...rows].join('\n'));
  await workbench.fitted(2);
  await expect(workbench.plot(/^Scatter plot of m15 against m9/)).toBeVisible();
  expect(await timesAsked(page, 'tellingAxes')).toBeGreaterThan(0);
});
