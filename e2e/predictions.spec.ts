import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { Modelling } from './modelling.ts';
import { expectAccessible, test } from './workbench.ts';

test.use({ workspace: 'Regression' });

test('predicts dropped rows by the model in view, and exports both', async ({ workbench }) => {
  const { page } = workbench;
  const model = await Modelling.open(page, 'Regression');
  await model.chooseFile('src/testing/reference/mtcars.csv');
  await model.fitted('Normal regression');
  await model.enter('Formula', 'mpg ~ poly(hp, 2) + ns(wt, df = 2) + factor(am)');
  await expect(model.fact('Parameters')).toHaveText('7');
  await model.show('New rows');
  await expect(page.getByRole('heading', { name: 'Predict new rows' })).toBeVisible();

  await workbench.drop('other.csv', 'a,b\n1,2\n3,4\n');
  await expect(page.getByText('The model needs "hp"')).toBeVisible();
  await workbench.drop('cars.csv', 'hp,wt,am\n100,3,1\n100,3,2\n');
  // As R's predict(lm, interval = "prediction").
  const first = page.getByRole('table', { name: 'Predictions' }).locator('tbody tr').first();
  await expect(first).toContainText('21.4716.4126.53');
  await expect(page.getByText('Row 2 has no prediction.')).toBeVisible();
  await expectAccessible(page, 'predictions');

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download predictions' }).press('Enter');
  expect(await readFile(await (await download).path(), 'utf8')).toMatch(
    /^row,fitted,lower,upper.*\n1,.*\n2,,,/,
  );
  expect(JSON.parse(await model.exported('Model')).format).toBe('skewmix-regression');

  await model.enter('Formula', 'mpg ~ 1');
  await expect(page.getByText('2 of 2 rows predicted')).toBeVisible();
  await expect(first).toContainText('20.09');
});
