import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { settled, timesAsked } from './rest.ts';
import { autosaved, exported, exportedText, nameFirst, openBytes } from './saved-work.ts';
import { expectAccessible, test, type Workbench } from './workbench.ts';

const GVHD = 'public/examples/gvhd-positive.csv';

const slider = (page: Page) => page.getByRole('slider', { name: 'Number of populations' });
const labels = async (workbench: Workbench) =>
  (await workbench.downloadAssignments()).map(({ cluster }) => cluster);

async function slideTo(workbench: Workbench, count: number) {
  await slider(workbench.page).fill(String(count));
  await workbench.fitted(count);
}

/** Each name in the list of sizes, with its colour. */
function namedColours({ result }: Workbench) {
  return result
    .locator('.sizes .cluster-mark[title]')
    .evaluateAll((marks) =>
      Object.fromEntries(
        marks.map((mark) => [
          mark.getAttribute('title'),
          getComputedStyle(mark.children[0]).backgroundColor,
        ]),
      ),
    );
}

test('events open on the answer of skewmix cluster, and the slider gives that of --clusters', async ({
  page,
  workbench,
}, info) => {
  async function fromCommandLine(...flags: string[]) {
    const out = info.outputPath(`result${flags.length}`);
    const command = ['dist/node/skewmix.js', 'cluster', GVHD, '--out', out, ...flags];
    execFileSync(process.execPath, command, { stdio: 'pipe' });
    const lines = (await readFile(`${out}/assignments.csv`, 'utf8')).trim().split('\n');
    return lines.slice(1).map((line) => line.split(',')[1]);
  }
  await workbench.drop('gvhd.csv', await readFile(GVHD, 'utf8'));
  const automatic = await workbench.fitted();
  await expect(page.getByRole('radio', { name: 'Automatic' })).toBeChecked();
  expect(await labels(workbench)).toEqual(await fromCommandLine());

  await workbench.show('Contours');
  const plot = await (await settled(workbench.plot(/^Scatter plot/))).elementHandle();
  const thumb = await slider(page).elementHandle();
  const axes = await plot?.getAttribute('aria-label');
  await slider(page).focus();
  for (let step = 0; step < 4; step++) await page.keyboard.press('ArrowRight');
  await workbench.fitted(automatic + 4);
  // Neither was taken off the page on the way.
  for (const kept of [plot, thumb]) expect(await kept?.isVisible()).toBe(true);
  expect(await plot?.getAttribute('aria-label')).toBe(axes);
  const asked = String(automatic + 4);
  await expect(page.getByLabel('How many')).toHaveValue(asked);
  expect(await labels(workbench)).toEqual(await fromCommandLine('--clusters', asked));
  expect(await exportedText(page, 'Command line')).toContain(`--clusters ${asked}`);

  await page.getByRole('button', { name: `Automatic: ${automatic}` }).click();
  await workbench.fitted(automatic);
  await expect(page.getByLabel('How many')).toHaveValue('auto');
});

test('names and colours outlast the slider, and Undo takes back one move', async ({
  page,
  workbench,
}) => {
  await workbench.openExample('GvHD cytometry');
  await workbench.fitted();
  await slideTo(workbench, 12);
  await workbench.show('Populations');
  for (const [i, name] of ['Blasts', 'Helpers', 'Killers'].entries()) {
    await page.getByLabel(`Name of population ${i + 1}`, { exact: true }).fill(name);
    await page.keyboard.press('Enter');
    await expect(workbench.result).toContainText(name);
  }
  const looks = await namedColours(workbench);
  const colours = await workbench.colours();

  await slideTo(workbench, 13);
  expect(await namedColours(workbench)).toEqual(looks);
  expect(await workbench.colours()).toEqual(expect.arrayContaining(colours));
  expect(new Set(await workbench.colours()).size).toBe(13);
  await page.getByRole('button', { name: 'Undo' }).click();
  await workbench.fitted(12);
  expect(await workbench.colours()).toEqual(colours);

  await slideTo(workbench, 1);
  await slideTo(workbench, 14);
  expect(await namedColours(workbench)).toEqual(looks);

  await test.step('of many populations, only some are outlined', async () => {
    await workbench.show('Contours');
    const outlines = workbench.plot(/^Scatter plot/).locator('.scatterlayer .trace:has(.js-line)');
    const caption = await (await settled(page.getByText(/Outlined: the \d+ of 14/))).innerText();
    await expect(outlines).toHaveCount(Number(/the (\d+) of/.exec(caption)?.[1]));
    await page.getByRole('button', { name: 'Bring cluster 12 forward' }).click();
    await expect(page.getByText('Only population 12 is outlined.')).toBeVisible();
    await expect(outlines).toHaveCount(2);
  });
});

test('a population is split by its own events, and the split is undone, saved and reopened', async ({
  page,
  workbench,
}) => {
  await workbench.drop('gvhd.csv', await readFile(GVHD, 'utf8'));
  const count = await workbench.fitted();
  await nameFirst(workbench, 'Blasts');
  const colours = await workbench.colours();
  const whole = await labels(workbench);

  await workbench.show('Populations');
  await page.getByRole('button', { name: 'Split population 1', exact: true }).click();
  await workbench.fitted(count + 1);
  await expect(page.getByLabel('Name of population 1', { exact: true })).toHaveValue('Blasts');
  expect((await workbench.colours()).slice(0, count)).toEqual(colours);
  await expectAccessible(page, 'Populations of a cut');
  const parted = await labels(workbench);
  const strays = parted.filter((label, row) => ![label, '1'].includes(whole[row]));
  expect(strays.length).toBeLessThan(0.03 * whole.length);
  expect(await exportedText(page, 'Command line')).toMatch(/by hand.*^skewmix predict /ms);

  await page.getByRole('button', { name: 'Undo' }).click();
  await workbench.fitted(count);
  await page.getByRole('button', { name: 'Redo' }).click();
  await workbench.fitted(count + 1);

  await test.step('autosave and project', async () => {
    await workbench.show('Contours');
    const project = await exported(page, 'Project');
    await autosaved(page);
    await page.reload();
    await workbench.fitted(count + 1);
    // Opening returns to the saved tab, which tells the new table from the old.
    await workbench.show('Trace');
    await openBytes(page, project);
    await expect(page.getByRole('tab', { name: 'Contours' })).toHaveAttribute(
      'aria-selected',
      'true',
    );
    await workbench.fitted(count + 1);
    await expect(workbench.result).toContainText('Blasts');
    expect(await labels(workbench)).toEqual(parted);
    expect(await timesAsked(page, 'search')).toBe(0);
  });

  await test.step('a merge parts where it was made, and the slider undoes both', async () => {
    await workbench.show('Populations');
    for (const number of [1, 2])
      await page.getByRole('checkbox', { name: `Population ${number}`, exact: true }).check();
    await page.getByRole('button', { name: 'Merge', exact: true }).click();
    await workbench.fitted(count);
    await page.getByRole('button', { name: 'Split population 1', exact: true }).click();
    await workbench.fitted(count + 1);
    expect(await labels(workbench)).toEqual(parted);

    await page.getByRole('button', { name: `Automatic: ${count}` }).click();
    await workbench.fitted(count);
    await expect(workbench.result).toContainText('Blasts');
    expect(await labels(workbench)).toEqual(whole);
  });
});

test('a link that asks for merged components opens on populations with a slider', async ({
  page,
  workbench,
}) => {
  await page.evaluate(() =>
    location.assign('#v=1&example=gvhd-positive.csv&count=merge&populations=5'),
  );
  await workbench.fitted(5);
  await nameFirst(workbench, 'Blasts');
  await slideTo(workbench, 6);
  await expect(workbench.result).toContainText('Blasts');
  await expect(page.getByRole('radio', { name: 'Merged' })).toBeChecked();
});
