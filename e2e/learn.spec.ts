import { expect, type Page } from '@playwright/test';
import { test } from './workbench.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const logLik = async (page: Page) =>
  Number((await page.locator('.learn-figure').innerText()).replace('−', '-').replace(',', ''));

async function copiedLink(page: Page): Promise<string> {
  const copier = button(page, 'Copy link');
  // The confirmation is gone after a moment, so the page itself keeps a record.
  const said = await copier.evaluateHandle((element) => {
    const texts: unknown[] = [];
    const observer = new MutationObserver(() => texts.push(element.textContent));
    observer.observe(element, { subtree: true, childList: true, characterData: true });
    return texts;
  });
  await copier.click();
  await expect.poll(() => said.jsonValue()).toContain('Copied');
  return page.evaluate(() => navigator.clipboard.readText());
}

test('the teacher’s walk: EM is stepped on a projector, and a lesson is shared', async ({
  workbench: { page },
  context,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await button(page, 'Learn').click();
  await button(page, 'Present').click();
  const shaded = page.locator('.board-points circle[style*="cluster"]');
  const start = await logLik(page);
  await expect(shaded).toHaveCount(0);

  await button(page, 'E step').click();
  await expect(page.getByRole('status')).toContainText('E step 1');
  expect(await shaded.count()).toBeGreaterThan(400);
  expect(await logLik(page)).toBe(start);
  await button(page, 'M step').click();
  await expect(page.getByRole('status')).toContainText('log-likelihood rose');
  expect(await logLik(page)).toBeGreaterThan(start);

  await page.getByRole('slider', { name: 'Step' }).fill('0');
  expect(await logLik(page)).toBe(start);

  // scikit-learn's GaussianMixture reaches these log-likelihoods from the same starts.
  await button(page, 'The best fit is not the best grouping').click();
  await expect(button(page, 'Two on the large group')).toBeInViewport({ ratio: 1 });
  const runs = page.getByRole('table', { name: 'Finished runs' }).locator('tbody tr');
  await button(page, 'Play').click();
  await expect(runs).toHaveText([/3\s×\sNormal−1,168\.00$/]);
  await button(page, 'Two on the large group').click();
  await expect(runs.nth(1)).toHaveText(/−1,129\.9\d{3}$/);
  await expect(runs.first()).toHaveAttribute('aria-current', 'true');

  const link = await copiedLink(page);
  const pupil = await context.newPage();
  await pupil.goto(link);
  await expect(pupil.getByRole('heading', { name: /^The best fit is not/ })).toBeVisible();
  expect(await logLik(pupil)).toBe(-1129.9);
});

test('centres are dragged, points are painted, and a link restores all but the paint', async ({
  workbench: { page },
  context,
}) => {
  await button(page, 'Learn').click();
  await button(page, 'Local maxima').click();
  const centre = button(page, /^Centre 3/);
  const before = await logLik(page);
  await centre.dragTo(button(page, /^Centre 4/));
  await centre.press('ArrowUp');
  await expect(centre).toHaveAccessibleName(/9\.0 across and 4\.2 up/);
  expect(await logLik(page)).not.toBe(before);
  await field(page, 'Seed').fill('7');
  for (const step of ['E step', 'M step']) await button(page, step).click();
  const [link, stepped] = [await copiedLink(page), await logLik(page)];

  const points = await page.locator('.board-points circle').count();
  await button(page, 'Paint points').click();
  await field(page, 'Points and components').click();
  await expect(page.locator('.board-points circle')).toHaveCount(points + 4);
  expect(await copiedLink(page)).toBe(link.replace('step=2', 'step=0'));

  const other = await context.newPage();
  await other.goto(link);
  await expect(other.getByRole('status')).toContainText('M step 1');
  expect(await logLik(other)).toBe(stepped);
});

test('a simulated mixture goes to the workbench with its labels @slow', async ({ workbench }) => {
  const { page } = workbench;
  await button(page, 'Learn').click();
  await button(page, 'Explore the families').click();
  const outline = page.locator('.board-outlines path').first();
  // An outline is traced in a worker, and comes a little after the change.
  async function expectRedrawn(change: () => Promise<unknown>) {
    const drawn = await outline.getAttribute('d');
    await change();
    await expect(outline).not.toHaveAttribute('d', drawn ?? '');
  }
  await expectRedrawn(() => field(page, 'Family').selectOption('skew-normal'));
  await expect(page.locator('.formula')).toContainText('Φ(A)');
  await expectRedrawn(() => page.getByRole('slider', { name: 'Skewness δ, up' }).fill('-0.5'));

  await field(page, 'Groups').fill('2');
  await button(page, 'Cluster this sample').click();
  await workbench.fitTwoClusters();
  await expect(field(page, 'Known labels')).toHaveValue('group');
  await expect(button(page, 'Copy link')).toHaveCount(0);
});

test('a link restores an example with its settings, seed and view', async ({
  workbench,
  context,
}) => {
  const { page } = workbench;
  await workbench.openExample('Old Faithful');
  await workbench.fitTwoClusters();
  await field(page, 'Seed').fill('42');
  await workbench.show('Q-Q');

  const other = await context.newPage();
  await other.goto(await copiedLink(page));
  await expect(other.getByRole('tab', { name: 'Q-Q' })).toHaveAttribute('aria-selected', 'true');
  await expect(field(other, 'Seed')).toHaveValue('42');
  await expect(other.getByRole('radio', { name: 'Fixed' })).toBeChecked();
});

test('links of version 1 keep their meaning, and a damaged field is named', async ({
  workbench,
  origin,
}) => {
  const { page } = workbench;
  await page.goto(`${origin}/#v=1&learn=skew&family=t&centres=[[3,2],[3,6]]&step=1&seed=many`);
  await expect(page.getByRole('heading', { name: 'Why Gaussians split' })).toBeVisible();
  await expect(field(page, 'Family')).toHaveValue('t');
  await expect(page.getByRole('alert')).toContainText('"seed" could not be read');

  await page.goto(
    `${origin}/#v=1&example=faithful.csv&families=["normal"]&count=exact&components=3`,
  );
  await workbench.fitted(3);
});
