import { expect } from '@playwright/test';
import { createRandom } from '../src/numerics/random.ts';
import { tabulate } from '../src/numerics/vector.ts';
import { autosaved } from './saved-work.ts';
import { colouredPixels, eruptions, test } from './workbench.ts';

test('an example with two skew directions draws them, and leads to the other families @slow', async ({
  page,
  workbench,
}) => {
  await page.getByText('More examples').click();
  await workbench.openExample('Two skew directions');
  await workbench.fitted(2);
  await expect(page.getByText('Arrows are the directions of skew')).toBeVisible();
  await workbench.show('Parameters');
  await expect(page.getByRole('table', { name: 'Parameters of component 1' })).toContainText(
    'Skewness Δ2',
  );

  await workbench.choose('Family', 'Hyperbolic skew-t');
  await expect(workbench.result).toContainText('Hyperbolic skew-t mixture', {
    timeout: 120_000,
  });
  await workbench.choose('Family', 'Unrestricted skew-t');
  await expect(workbench.result).toContainText('Unrestricted skew-t mixture', {
    timeout: 120_000,
  });
});

test('an example with many columns shows its factors @slow', async ({ page, workbench }) => {
  await page.getByText('More examples').click();
  await workbench.openExample('Breast tumours');
  await page.getByLabel('Factors, up to').fill('2');
  await expect(workbench.result).toContainText('in 2 factors, best of 2', { timeout: 120_000 });
  await expect
    .poll(() => colouredPixels(workbench.plot('Factor scores by cluster')))
    .toBeGreaterThan(1000);
  await page.getByRole('radio', { name: 'Loadings' }).check();
  await expect(page.getByRole('table', { name: 'Loadings' }).getByRole('row')).toHaveCount(31);
  await page.getByRole('radio', { name: 'How many' }).check();
  await page
    .getByRole('table', { name: /^BIC of/ })
    .getByRole('button', { name: '+' })
    .click();
  await expect(workbench.result).toContainText('in 1 factor, ranked 2');

  await autosaved(page);
  await page.reload();
  await expect(workbench.result).toContainText('in 1 factor, ranked 2');
});

test('a wide table is described through common factors @slow', async ({ workbench }) => {
  const random = createRandom(1);
  const rows = tabulate(30, (row) =>
    tabulate(80, (j) => (random.normal() + 3 * (row % 2) * Math.sin(j)).toFixed(3)),
  );
  await workbench.drop('wide.csv', [tabulate(80, (j) => `g${j}`), ...rows].join('\n'));
  await workbench.fitted(2);
  await expect(workbench.result).toContainText('Common-factor skew-t');
  await workbench.show('Factors');
  await expect
    .poll(() => colouredPixels(workbench.plot('Factor scores by cluster')))
    .toBeGreaterThan(200);
  await workbench.show('Contours');
  await expect.poll(() => colouredPixels(workbench.plot(/^Scatter plot/))).toBeGreaterThan(200);
});

test('rows with missing cells can be fitted too @slow', async ({ page, workbench }) => {
  const lines = (await eruptions()).map((line, i) =>
    i % 4 === 0 ? line.replace(/,.*/, ',') : line,
  );
  await workbench.drop('gaps.csv', ['eruptions,waiting', ...lines].join('\n'));
  await workbench.fitTwoClusters();
  await expect(workbench.result).toContainText('Rows fitted204');
  await page.getByLabel('Fit incomplete rows too').check();
  await expect(workbench.result).toContainText('Rows fitted272');
  await expect(page.getByLabel('Fit incomplete rows too')).toBeFocused();
  await expect(workbench.result).toContainText(
    '68 rows with missing or censored values: fitted too',
  );
});
