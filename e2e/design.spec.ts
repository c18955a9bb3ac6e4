import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';
import { tabTo } from './keys.ts';
import { boxOf } from './rest.ts';
import { autosaved } from './saved-work.ts';
import { expectAccessible, test } from './workbench.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** In the list of facts. A table of models that arrives later may have the same term. */
const term = (page: Page, name: string) =>
  page.getByRole('term').getByRole('button', { name, exact: true });

test('axe finds no serious fault on the first screen or in Learn @slow', async ({
  workbench: { page },
}) => {
  await expectAccessible(page, 'First screen');
  await page.getByRole('button', { name: 'six short lessons' }).click();
  await button(page, 'Play').click();
  await expect(page.getByRole('table', { name: 'Finished runs' })).toBeVisible();
  await expectAccessible(page, 'Lesson');
  await button(page, 'Explore the families').click();
  await expectAccessible(page, 'Explorer');
});

test('axe finds no serious fault in any view of the workbench @slow', async ({ workbench }) => {
  await workbench.openTwoEruptions();
  // biome-ignore format: a line each would say no more
  for (const view of [
    'Prepare', 'Contours', 'Pairs', 'Groups', 'Profiles', 'Models', 'Parameters', 'Q-Q', 'Trace', 'Assignments',
  ]) {
    await workbench.show(view);
    await expectAccessible(workbench.page, view);
  }
});

test('the dark theme recolours a plot and is remembered, and saved figures stay light', async ({
  workbench,
}) => {
  const { page } = workbench;
  await workbench.openTwoEruptions();
  const badge = page.locator('.plot .annotation .bg').first();
  await expect(badge).toHaveCSS('stroke', 'rgb(0, 114, 178)');
  await button(page, 'Switch to the dark theme').click();
  await expect(badge).toHaveCSS('stroke', 'rgb(47, 143, 224)');

  const download = page.waitForEvent('download');
  await button(page, 'SVG').click();
  const svg = await readFile(await (await download).path(), 'utf8');
  expect(svg).toMatch(/<rect width="100%" height="100%" fill="#f{3,6}"/);
  expect(svg).toContain('<g fill="#0072b2"');
  expect(svg).not.toContain('rgb(47, 143, 224)');

  await autosaved(page);
  await page.reload();
  await expect(button(page, 'Switch to the light theme')).toBeVisible();
  // The table that comes back is still known to be the example.
  await expect(button(page, 'Copy link')).toBeVisible();
  await expect(page.getByText('Source: Azzalini and Bowman')).toBeAttached();
});

test('presenting enlarges type and plots, and the pointer still selects what it covers', async ({
  workbench,
}) => {
  const { page } = workbench;
  await workbench.openTwoEruptions();
  const badge = page.locator('.plot .annotation .bg').first();
  const heightOf = async (part: Locator) => (await boxOf(part)).height;
  const parts = [badge, workbench.result.getByRole('heading', { name: '2 clusters' })];
  const before = await Promise.all(parts.map(heightOf));
  await button(page, 'Present').click();
  for (const [i, part] of parts.entries())
    await expect.poll(async () => (await heightOf(part)) / before[i]).toBeCloseTo(1.4, 1);

  // Old Faithful has 97 eruptions under 3 minutes, and none from 2.9 to 3.06.
  await button(page, 'Select rows with a rectangle').click();
  const sheet = await boxOf(page.getByRole('application'));
  const tick = await boxOf(page.locator('.xtick').getByText('3', { exact: true }));
  await page.mouse.move(sheet.x + 5, sheet.y + 5);
  await page.mouse.down();
  await page.mouse.move(tick.x + tick.width / 2, sheet.y + sheet.height - 5);
  await page.mouse.up();
  await expect(page.getByText('97 rows selected')).toBeVisible();

  await page.keyboard.press('Escape');
  await expect.poll(() => heightOf(badge)).toBeCloseTo(before[0], 0);
});

test('the keyboard alone opens, zooms, selects, explains and steps', async ({ workbench }) => {
  const { page } = workbench;
  const press = async (key: string, times = 1) => {
    for (let i = 0; i < times; i++) await page.keyboard.press(key);
  };
  const use = (target: Locator) => tabTo(target).then(() => press('Enter'));
  await use(page.getByRole('button', { name: 'Old Faithful' }));
  await tabTo(page.getByRole('radio', { name: 'Automatic' }));
  await press('ArrowRight');
  await tabTo(page.getByRole('radio', { name: 'By BIC' }));
  await press('ArrowRight');
  await expect(workbench.result.getByText(/mixture$/)).toBeVisible();
  await workbench.fitted(2);

  // The axis runs from 1.5 to 5.2 minutes, so three steps in leave 2.8 to 3.9.
  const tick = (text: string) => page.locator('.xtick').getByText(text, { exact: true });
  await tabTo(workbench.plot(/^Scatter plot/));
  await expect(page.getByText('Plus and minus zoom')).toBeVisible();
  await press('+', 3);
  await expect(tick('3.2')).toBeVisible();
  await press('ArrowRight', 8);
  await expect(tick('4.8')).toBeVisible();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(tick('4.8')).toHaveCSS('fill', 'rgb(186, 194, 206)');
  await press('0');
  await expect(tick('2')).toBeVisible();

  await use(button(page, 'Select rows with a rectangle'));
  await tabTo(page.getByRole('application'));
  await press('ArrowLeft', 30);
  await press('ArrowUp', 30);
  await press('Space');
  await press('ArrowRight', 60);
  await press('ArrowDown', 60);
  await press('Space');
  await expect(page.getByText('272 rows selected')).toBeVisible();

  await tabTo(term(page, 'BIC'));
  await expect(page.getByRole('tooltip')).toContainText('Bayesian information criterion');
  await press('Escape');
  await expect(page.getByRole('tooltip')).toHaveCount(0);

  await use(button(page, 'Learn'));
  await use(button(page, 'E step'));
  await press('Enter');
  await expect(page.getByRole('status')).toContainText('M step 1');
  const points = await page.locator('.board-points circle').count();
  await use(button(page, 'Paint points'));
  await use(page.getByRole('button', { name: 'Centre 1' }));
  await expect(page.locator('.board-points circle')).toHaveCount(points + 4);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('the header fits, a tap explains a term, and the board is seen with its trace', async ({
    workbench,
  }) => {
    const { page } = workbench;
    await workbench.openExample('Old Faithful');
    await workbench.fitTwoClusters();
    for (const one of await page.getByRole('banner').getByRole('button').all())
      await expect(one).toBeInViewport({ ratio: 1 });
    await term(page, 'ICL').tap();
    await expect(page.getByRole('tooltip')).toBeInViewport({ ratio: 1 });

    await button(page, 'Learn').tap();
    await button(page, 'A poor first guess').tap();
    for (const part of ['.transport', '.board', '.learn-trace'])
      await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
  });
});
