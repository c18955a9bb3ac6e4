import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { atRest } from './rest.ts';
import { eruptions, FAITHFUL, test } from './workbench.ts';

test('the first screen waits for neither Plotly nor the engine', async ({ page, workbench }) => {
  let allow = () => {};
  const allowed = new Promise<void>((resolve) => {
    allow = resolve;
  });
  await page.route(/plotly|workspace|worker/, (route) =>
    allowed.then(() => route.continue()).catch(() => {}),
  );
  await page.reload();
  await expect(page.getByRole('button', { name: 'Choose a file' })).toBeVisible();
  await workbench.openExample('Old Faithful');
  allow();
  await expect(workbench.plot(/^Scatter plot/)).toBeVisible();
});

test('a chosen file is fitted, and one column of it gives a histogram @slow', async ({
  page,
  workbench,
}) => {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file' }).click();
  await (await chooser).setFiles(FAITHFUL);
  await workbench.fitted(2);

  await page.getByRole('checkbox', { name: 'eruptions' }).uncheck();
  await workbench.fitTwoClusters();
  await expect(workbench.plot('Histogram of waiting').locator('.annotation')).toHaveCount(2);
  await page.getByRole('checkbox', { name: 'waiting' }).uncheck();
  await expect(page.getByText('No columns are chosen')).toBeVisible();
});

test('labels are compared with the clusters, and parameters are listed', async ({
  page,
  workbench,
}) => {
  await workbench.openAthletesByHand();
  await workbench.fitTwoClusters();
  await expect(page.getByRole('table', { name: 'Clusters against sex' })).toContainText('female');
  const ari = page.getByRole('term').filter({ hasText: 'Adjusted Rand index' }).locator('+ dd');
  expect(Number(await ari.innerText())).toBeGreaterThan(0.6);

  await page.getByRole('tab', { name: 'Contours' }).press('End');
  await page.keyboard.press('ArrowLeft');
  await page.getByRole('tab', { name: 'Ranking' }).press('ArrowRight');
  const parameters = page.getByRole('table', { name: 'Parameters of component 2' });
  await expect(parameters.getByRole('rowheader')).toHaveText(['BMI', 'LBM', 'Bfat']);
});

test('pasted rows with missing cells are counted and keep their place', async ({
  page,
  workbench,
}) => {
  const lines = (await eruptions()).map((line) => line.replace(',', '\t'));
  await workbench.paste(['length\twait', '4.5\tNA', 'NA\tNA', ...lines].join('\n'));
  await workbench.fitTwoClusters();
  await expect(workbench.result).toContainText('1 row with missing values');
  await expect(workbench.result).toContainText('1 row with no value');

  const rows = await workbench.downloadAssignments();
  expect(rows).toHaveLength(lines.length + 2);
  expect(rows.slice(0, 2).map(({ cluster }) => cluster)).toEqual(['2', '0']);
  expect(rows.slice(0, 3).map(({ partial }) => partial)).toEqual(['1', '0', '0']);
  await expect(page.getByRole('row').filter({ hasText: 'partial' })).toHaveAttribute(
    'aria-rowindex',
    '2',
  );
});

test('column names stay text in a plot', async ({ workbench }) => {
  const names = ['<b>length</b> &amp; more', '%{y} in $US$'];
  await workbench.drop('names.csv', [names.join(), ...(await eruptions())].join('\n'));
  const plot = workbench.plot(/^Scatter plot/);
  await expect(plot.locator('.xtitle')).toHaveText(names[0]);
  await expect(plot.locator('.ytitle')).toHaveText(names[1]);

  await workbench.fitTwoClusters();
  await plot.locator('.point').first().hover({ force: true });
  await expect(plot.locator('.hovertext')).toContainText(`${names[1]}: `);
});

test('a zoom moves the points, and lasts until it is undone', async ({ page, workbench }) => {
  await workbench.openTwoEruptions();
  const plot = workbench.plot(/^Scatter plot/);
  await plot.locator('.point').first().hover({ force: true });
  await expect(plot.locator('.hovertext')).toContainText('Uncertainty');
  await expect(plot.locator('.annotation')).toHaveCount(2);
  const points = () =>
    plot.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const whole = await points();

  await page.mouse.move(700, 250);
  await page.mouse.down();
  await page.mouse.move(1000, 500, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await points()) === whole).toBe(false);
  await atRest(page);
  const zoomed = await points();

  await page.getByRole('checkbox', { name: 'Contours' }).uncheck();
  await expect(plot.locator('.js-line')).toHaveCount(0);
  await atRest(page);
  expect((await points()) === zoomed).toBe(true);

  // Plotly times a double click by the clock, which must not run on between the two.
  await page.clock.setFixedTime(Date.now() + 1000);
  await page.mouse.dblclick(500, 300);
  await expect.poll(async () => (await points()) === whole).toBe(true);
});

const BAD_INPUT = [
  { fault: 'an empty file', text: '', cause: /empty/i },
  { fault: 'no numbers', text: 'name,town\nAda,Leeds\nBo,York\nCy,Hull\n', cause: /numer|number/i },
];

for (const { fault, text, cause } of BAD_INPUT) {
  test(`${fault} gets a message, and the next file opens`, async ({ page, workbench }) => {
    await workbench.drop('bad.csv', text);
    await expect(page.getByRole('alert')).toContainText(cause);
    await workbench.drop('faithful.csv', await readFile(FAITHFUL, 'utf8'));
    await expect(workbench.plot(/^Scatter plot/)).toBeVisible();
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}

test('too few rows get a message from either method, and the next file opens', async ({
  page,
  workbench,
}) => {
  await workbench.drop('bad.csv', 'a,b,c\n1.5,2.1,7.7\n2.5,0.3,1.2\n');
  await expect(workbench.result).toContainText('too few different rows');
  await workbench.byHand();
  await expect(page.getByRole('alert')).toContainText(/rows/i);
  await workbench.drop('faithful.csv', await readFile(FAITHFUL, 'utf8'));
  await expect(workbench.plot(/^Scatter plot/)).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
});
