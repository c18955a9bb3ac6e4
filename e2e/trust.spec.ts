import { expect } from '@playwright/test';
import { exported } from './saved-work.ts';
import { colouredPixels, eruptions, expectAccessible, test } from './workbench.ts';

test('parameters have standard errors, or the reason why not', async ({ page, workbench }) => {
  await workbench.openTwoEruptions('normal');
  await expect(workbench.result).toContainText(/\d+ of the \d+ starts/);
  await workbench.show('Parameters');
  await expect(page.getByRole('table', { name: 'Parameters of component 1' })).toContainText(
    /2\.036 ± 0\.03/,
  );
  await expect(page.getByRole('table', { name: 'Moments of component 1' })).toContainText(
    'Cov waiting',
  );

  const halfNormal = (await eruptions())
    .map((line) => Number(line.split(',')[0]))
    .filter((x) => x > 4.3);
  await workbench.drop('edge.csv', ['length', ...halfNormal].join('\n'));
  await expect(page.getByRole('banner')).toContainText('edge.csv');
  await workbench.byHand();
  await page.getByLabel('Try up to').fill('1');
  await expect(workbench.result).toContainText('hard edge');
  await workbench.show('Parameters');
  await expect(page.getByRole('tabpanel').locator('.notice').first()).toContainText(
    /edge|skewness/,
  );
});

test('stability is checked on request, and the check can be cancelled @slow', async ({
  page,
  workbench,
}) => {
  await workbench.openTwoEruptions();
  const check = page.getByRole('button', { name: 'Check stability' });
  await expect(check).toBeVisible();
  // Both clicks come before the page can hear from a worker, so the check cannot end between them.
  await check.evaluate(async (button: HTMLButtonElement) => {
    button.click();
    await Promise.resolve();
    (document.querySelector('[aria-label="Cancel resampling"]') as HTMLButtonElement).click();
  });
  await check.click();
  const table = page.getByRole('table', { name: 'Stability under resampling' });
  await expect(table.getByRole('cell', { name: 'stable' })).toHaveCount(2);
});

test('a far outlier is scored, shaded and marked on the frame', async ({ page, workbench }) => {
  await workbench.drop(
    'stray.csv',
    ['eruptions,waiting', '3,-900', ...(await eruptions())].join('\n'),
  );
  await workbench.fitTwoClusters();
  const plot = workbench.plot(/^Scatter plot/);
  const arrowheads = plot.locator('.point:not([style^="opacity: 0;"])');
  await expect(arrowheads).toHaveCount(1);
  await expect.poll(() => colouredPixels(plot)).toBeGreaterThan(1000);
  const byCluster = await colouredPixels(plot);

  await workbench.result.locator('dt', { hasText: 'Outlying' }).locator('+ dd button').click();
  await expect(page.getByRole('list', { name: 'Key to the colours' })).toContainText('From 0.999');
  await expect.poll(() => colouredPixels(plot)).toBeLessThan(byCluster / 2);
  await page.getByLabel('Colour', { exact: true }).selectOption('Uncertainty');
  await expect(page.getByRole('list', { name: 'Key to the colours' })).toContainText('From 0.4');
  await page.getByRole('checkbox', { name: 'Widen to 1 far outlier' }).check();
  await expect(arrowheads).toHaveCount(0);
  await expect(plot.locator('g.ytick').first()).toHaveText(/^[−-][89]00$/);

  const scores = (await workbench.downloadAssignments()).map((row) => Number(row.outlier_score));
  expect(scores[0]).toBe(Math.max(...scores));
});

test('shares and means get intervals on request, and the model gives new rows', async ({
  page,
  workbench,
}) => {
  await workbench.openTwoEruptions('normal');
  await workbench.show('Parameters');
  await page.getByRole('button', { name: 'Bootstrap intervals' }).press('Enter');
  const table = page.getByRole('table', { name: 'Bootstrap intervals' });
  // The binomial interval for 97 of 272 runs from 0.30 to 0.41.
  await expect(table).toContainText(/Share0\.356 \(0\.(29|3|30|31)\d? to 0\.4[0-2]?\d?\)/, {
    timeout: 60_000,
  });
  await expectAccessible(page, 'the intervals');
  await workbench.show('Contours');
  await workbench.show('Parameters');
  await expect(table).toBeVisible();

  const { name, buffer } = await exported(page, 'Simulated rows');
  const [header, ...lines] = buffer.toString().trim().split('\n');
  expect([name, header, lines.length]).toEqual([
    'faithful-simulated.csv',
    'eruptions,waiting,cluster',
    272,
  ]);
});
