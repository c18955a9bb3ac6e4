import { execFileSync } from 'node:child_process';
import { copyFile, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { hasPublicData, publicPath } from '../src/testing/data.ts';
import { Modelling } from './modelling.ts';
import { expectAccessible, test } from './workbench.ts';

test.use({ workspace: 'Regression' });

// The log-likelihoods are those of direct maximisation with SciPy.

test('fits the ultrasonic calibration curve to a file that is chosen', async ({
  workbench: { page },
}) => {
  test.skip(!hasPublicData);
  const model = await Modelling.open(page, 'Regression');
  await model.chooseFile(publicPath('ultrasonic.csv'));
  await model.fitted('Normal regression');
  await model.enter('Formula', 'y ~ exp(-b1*x)/(b2 + b3*x)');
  await expect(model.fact('Log-likelihood')).toHaveText('−561.60');
  await model.field('Error law').selectOption('skew-t');
  await expect(model.fact('Log-likelihood')).toHaveText('−530.50');
  await expect(model.chart('y against x').locator('.point')).toHaveCount(214);
});

test('finds the two lines of the tone data, and follows a link', async ({
  workbench: { page },
  origin,
}) => {
  const model = await Modelling.open(page, 'Regression', 'Tone perception');
  await model.fitted(/Mixture of 2/);
  await expect(model.fact('Log-likelihood')).toHaveText('229.89');
  await expect(model.field('Method')).toHaveCount(0);
  await expectAccessible(page, 'experts');

  const settings = JSON.stringify({ formula: 'tuned ~ stretchratio', errors: 't' });
  await page.goto(
    `${origin}/#${new URLSearchParams({ v: '1', workspace: 'regression', example: 'tone', settings })}`,
  );
  await expect(model.fact('Log-likelihood')).toHaveText('81.42');
});

test('builds a formula with the mouse, and points at the fault in a typed one', async ({
  workbench,
}) => {
  const model = await Modelling.open(workbench.page, 'Regression');
  await workbench.drop('ais.csv', await readFile('public/examples/ais.csv', 'utf8'));
  await model.field('Response').selectOption('BMI');
  for (const name of ['RCC', 'LBM', 'Bfat'])
    await model.settings.getByRole('checkbox', { name, exact: true }).click();
  await expect(model.field('Formula')).toHaveValue('BMI ~ LBM + Bfat');
  await model.field('Error law').selectOption('skew-t-normal');
  await expect(model.fact('Log-likelihood')).toHaveText('−358.70');

  await model.field('Formula').fill('BMI ~ Ht + Hieght');
  await expect(model.result).toContainText('The settings have changed');
  await model.field('Formula').press('Enter');
  await expect(model.field('Formula')).toHaveAccessibleDescription(/At character 12: .*"Hieght"/);
  await expect(model.settings.locator('mark')).toHaveText('Hieght');
  await expect(model.fact('Log-likelihood')).toHaveText('−358.70');

  await model.enter('Formula', 'BMI ~ Ht');
  await model.fitted(/regression/);
  await expect(model.settings.getByRole('checkbox', { checked: true })).toHaveAccessibleName('Ht');
});

test('links points and table rows to the data, and puts a law to use @slow', async ({
  workbench: { page },
}) => {
  const model = await Modelling.open(page, 'Regression');
  await model.chooseFile('public/examples/tone.csv');
  await model.fitted('Normal regression');
  // The first row, 1.35 and 1.461, stands apart from the rest.
  await model.clickPoint('tuned against stretchratio', 0);
  await expect(model.result.getByRole('heading', { name: 'Row 1', exact: true })).toBeVisible();
  await expect(model.fact('tuned')).toHaveText('1.461');
  await model.show('Residuals');
  await expect(model.chart('Against the fit').locator('.point')).toHaveCount(151);

  await model.show('Influence');
  const leading = page
    .getByRole('table', { name: 'Most influential rows' })
    .locator('tbody button')
    .first();
  const row = await leading.innerText();
  await leading.click();
  await model.show('Data');
  await expect(page.locator('tr[aria-current=true] th')).toHaveText(row);

  await model.show('Laws');
  await page.getByRole('button', { name: 'Try all laws' }).click();
  // The first laws are shown while the others are fitted.
  const working = page.getByRole('progressbar', { name: 'Working on Laws' });
  await expect(page.locator('.stage').filter({ has: working })).toContainText('Student t');
  await expect(page.getByRole('table', { name: /^Laws/ }).locator('tbody tr')).toHaveCount(24);
  await page.getByRole('button', { name: 'Use Student t', exact: true }).click();
  await expect(model.fact('Log-likelihood')).toHaveText('81.42');
});

test('keeps its work through a reload and in a project, and exports it', async ({
  workbench: { page },
}, info) => {
  const model = await Modelling.open(page, 'Regression');
  await model.chooseFile('public/examples/tone.csv');
  await model.field('Error law').selectOption('skew-normal');
  await expect(model.fact('Log-likelihood')).toHaveText('17.74');
  await model.autosaved();
  // From here on no fit can run, so a result can only be the one that was kept.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, ...given: Parameters<typeof post>) {
      if (!/regress/i.test(given[0]?.argumentList?.[1]?.value)) post.apply(this, given);
    } as typeof post;
  });
  await page.reload();
  await expect(model.fact('Log-likelihood')).toHaveText('17.74');

  const project = info.outputPath('tone.skewmix');
  await model.exported('Project', project);
  await page.getByRole('button', { name: 'Close this table' }).click();
  await page.getByRole('button', { name: 'Recent' }).click();
  await expect(page.getByRole('button', { name: 'tone.csv', exact: true })).toBeVisible();
  await model.switchTo('Cluster');
  await model.chooseFile(project);
  await expect(model.fact('Log-likelihood')).toHaveText('17.74');
  await expect(model.field('Error law')).toHaveValue('skew-normal');

  expect((await model.exported('Rows')).trim().split('\n')).toHaveLength(151);
  expect(await model.exported('Estimates')).toContain('\nlambda,');
  expect(await model.exported('Report')).toMatch(/17\.74.*<img src="data:image\/svg/s);
  const { logLik } = JSON.parse(await model.exported('Result'));
  expect(logLik).toBeCloseTo(17.7356059, 5);

  await copyFile('public/examples/tone.csv', info.outputPath('tone.csv'));
  const script = `skewmix() { "$NODE" "$MAIN" "$@"; }\n${await model.exported('Command line')}`;
  const env = { NODE: process.execPath, MAIN: resolve('dist/node/skewmix.js') };
  execFileSync('/bin/sh', ['-c', script], { cwd: info.outputPath(), env, stdio: 'pipe' });
  const repeated = await readFile(info.outputPath('result', 'result.json'), 'utf8');
  expect(JSON.parse(repeated).logLik).toBeCloseTo(logLik, 6);
});

test('undoes and redoes by button and by key, without fitting', async ({ workbench: { page } }) => {
  const model = await Modelling.open(page, 'Regression');
  await model.chooseFile('public/examples/tone.csv');
  await model.field('Error law').selectOption('skew-normal');
  await expect(model.fact('Log-likelihood')).toHaveText('17.74');
  await model.field('Error law').selectOption('t');
  await expect(model.fact('Log-likelihood')).toHaveText('81.42');
  // From here on no worker hears of any job.
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => {};
  });
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(model.field('Error law')).toHaveValue('skew-normal');
  await expect(model.fact('Log-likelihood')).toHaveText('17.74');
  await page.keyboard.press('Control+Shift+Z');
  await expect(model.fact('Log-likelihood')).toHaveText('81.42');
  await page.keyboard.press('Control+Z');
  await model.autosaved();
  await page.reload();
  await expect(model.fact('Log-likelihood')).toHaveText('17.74');
});

test('opens an autosave of version 1, and leaves a newer one alone', async ({
  workbench: { page },
}) => {
  const fixture = await readFile('src/testing/fixtures/model-project-v1.skewmix', 'utf8');
  const [, json, ...lines] = fixture.split('\n');
  await page.evaluate(
    async ([json, csv]) => {
      const project = JSON.parse(json, (_, value) =>
        value?.$number ? Number(value.$number) : value,
      );
      const opening = indexedDB.open('skewmix-models', 1);
      const stores = ['entries', 'projects', 'data'];
      opening.onupgradeneeded = () =>
        stores.map((store) => opening.result.createObjectStore(store));
      await new Promise((done) => opening.addEventListener('success', done));
      const transaction = opening.result.transaction(stores, 'readwrite');
      for (const version of [1, 2]) {
        const id = `version-${version}`;
        const entry = { id, version, workspace: 'regression', name: id, savedAt: 1e12 };
        for (const [k, value] of [entry, project, new Blob([csv])].entries())
          transaction.objectStore(stores[k]).put(value, id);
      }
      await new Promise((done) => transaction.addEventListener('complete', done));
      opening.result.close();
    },
    [json, lines.join('\n')],
  );
  await page.reload();
  const model = await Modelling.open(page, 'Regression');
  await page.getByRole('button', { name: 'Recent' }).click();
  await page.getByRole('button', { name: 'version-2', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('made by a newer Skewmix');
  await page.getByRole('button', { name: 'version-1', exact: true }).click();
  await model.fitted('Normal regression');
  await expect(model.field('Formula')).toHaveValue('y ~ x + twice');
});
