import { execFileSync } from 'node:child_process';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { fcsOf, simulatedEvents } from '../src/testing/events.ts';
import { boxOf, settled } from './rest.ts';
import { test, type Workbench } from './workbench.ts';

const EVENTS = fcsOf(simulatedEvents());
const preparation = (page: Page) => page.getByRole('status', { name: 'Preparation' });

async function openEvents(workbench: Workbench) {
  const file = { name: "Ann's cells.fcs", mimeType: 'application/octet-stream', buffer: EVENTS };
  const chooser = workbench.page.waitForEvent('filechooser');
  await workbench.page.getByRole('button', { name: 'Choose a file' }).click();
  await (await chooser).setFiles(file);
  await workbench.choose('Family', 'Normal');
  await workbench.fitTwoClusters();
  await workbench.show('Prepare');
}

/** Through points given as shares of the plot's width and height, from its top left. */
async function draw(page: Page, tool: string, points: number[][]) {
  await page.getByRole('radio', { name: tool }).check();
  await expect(page.getByRole('img', { name: /^Density/ }).locator('.xtitle')).toBeVisible();
  const box = await boxOf(page.getByRole('application'));
  for (const [i, [x, y]] of points.entries()) {
    await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
    if (tool === 'Polygon' || i === 0) await page.mouse.down();
    if (tool === 'Polygon' || i === points.length - 1) await page.mouse.up();
  }
}

/** Runs the exported script, checks that it gives the page's labels, and returns its text. */
async function repeatOnCommandLine(workbench: Workbench, folder: string): Promise<string> {
  const labels = (await workbench.downloadAssignments()).map(({ cluster }) => cluster);
  const download = workbench.page.waitForEvent('download');
  await workbench.page.getByRole('button', { name: 'Export', exact: true }).click();
  await workbench.page.getByRole('button', { name: /^Command line/ }).click();
  const script = await readFile(await (await download).path(), 'utf8');

  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, "Ann's cells.fcs"), EVENTS);
  execFileSync('sh', ['-c', `skewmix() { "$NODE" "$SKEWMIX" "$@"; }\n${script}`], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, SKEWMIX: resolve('dist/node/skewmix.js') },
    stdio: 'pipe',
  });
  const lines = (await readFile(join(folder, 'result/assignments.csv'), 'utf8')).trim().split('\n');
  expect(lines.slice(1).map((line) => line.split(',')[1])).toEqual(labels);
  return script;
}

test('the defaults are shown, and each can be undone', async ({ page, workbench }) => {
  await openEvents(workbench);
  const defaults = 'Compensated · 4 margin events left out · arcsinh on 2 columns';
  await expect(preparation(page)).toHaveText(defaults);
  await expect(page.getByRole('checkbox', { name: 'CD4 (FITC-A)' })).toBeChecked();

  const cd4 = page.getByRole('group', { name: 'CD4 (FITC-A)' });
  const before = await (await settled(cd4.locator('path'))).getAttribute('d');
  await cd4.getByRole('slider').fill('3');
  await expect(cd4.getByLabel('Cofactor', { exact: true })).toHaveValue('1000');
  await expect(cd4.locator('path')).not.toHaveAttribute('d', before ?? '');
  await cd4.getByLabel('Transform').selectOption('log');
  await expect(page.getByRole('alert')).toContainText('Logarithms need values above zero');
  await cd4.getByLabel('Transform').selectOption('none');
  await cd4.getByRole('button', { name: 'Use for all' }).click();

  await page.getByRole('radio', { name: 'Margins' }).check();
  await expect(page.getByRole('table', { name: 'Margin events' })).toContainText('Dropped');
  await page.getByRole('radio', { name: 'Keep all' }).check();
  await page.getByRole('radio', { name: 'Compensation' }).check();
  await page.getByRole('checkbox', { name: /^Compensate/ }).uncheck();
  await expect(preparation(page)).toBeHidden();
  await page.getByRole('button', { name: 'Reset all' }).click();
  await expect(preparation(page)).toHaveText(defaults);
});

test('gates nest, outlast a transform, and are repeated on the command line @slow', async ({
  page,
  workbench,
}, { outputDir }) => {
  await openEvents(workbench);
  await page.getByRole('radio', { name: 'Gates' }).check();
  const gates = page.getByRole('list', { name: 'Gates' }).getByRole('listitem');
  // Debris lies in the bottom left corner, far from the cells.
  const corners = (left: number) => [
    [left, 0.005],
    [0.995, 0.005],
    [0.995, 0.75],
    [left, 0.75],
  ];
  await draw(page, 'Rectangle', [corners(0.25)[0], corners(0.25)[2]]);
  await expect(gates.nth(1)).toContainText('800 · 66.7%');
  await page.getByRole('button', { name: 'Cluster inside this gate' }).click();
  await page.getByRole('button', { name: 'Go inside Gate 1' }).click();
  await draw(page, 'Polygon', [...corners(0.2), corners(0.2)[0]]);
  await expect(gates.nth(2)).toContainText('800 · 100.0%');
  await page.getByRole('button', { name: 'Remove Gate 2' }).click();
  await draw(page, 'Lasso', corners(0.6));
  await expect(gates.nth(2).locator('.hint')).toContainText(/^[1-7]\d\d · /);
  await page.getByRole('button', { name: 'Remove Gate 2' }).click();
  await page.getByLabel('Name of Gate 1').fill('Cells');

  await page.getByRole('radio', { name: 'Transforms' }).check();
  await page.getByRole('group', { name: 'FSC-A' }).getByLabel('Transform').selectOption('log');
  await page.getByRole('group', { name: 'CD8' }).getByLabel('Transform').selectOption('logicle');
  await expect(preparation(page)).toContainText('In Cells (800)');
  const sizes = page.getByRole('table', { name: 'Cluster sizes' }).locator('td:first-of-type');
  await expect(sizes).toHaveText([/^(396|400)$/, /^(396|400)$/]);

  await page.getByLabel('Rows to cluster').selectOption({ label: 'Cluster inside population 1' });
  await expect(preparation(page)).toContainText(/In Population 1 \((396|400)\)/);
  await workbench.fitted(2);
  expect(await repeatOnCommandLine(workbench, join(outputDir, 'fit'))).toMatch(/^skewmix fit /m);

  await workbench.show('Populations');
  await page.getByRole('checkbox', { name: 'Population 1' }).check();
  await page.getByRole('checkbox', { name: 'Population 2' }).check();
  await page.getByRole('button', { name: 'Merge', exact: true }).click();
  await workbench.fitted(1);
  expect(await repeatOnCommandLine(workbench, join(outputDir, 'predict'))).toMatch(
    /cannot repeat.*by hand.*^skewmix predict /ms,
  );
});

test('a version-1 model gates and names the events of a new file', async ({ page, workbench }) => {
  await openEvents(workbench);
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Apply/ }).click();
  await (await chooser).setFiles('src/testing/fixtures/model-v1.json');
  await expect(page.getByRole('table', { name: 'Cluster sizes' })).toContainText(
    /CD8 T400.*CD4 T396/,
  );
  await expect(preparation(page)).toContainText('In Cells (800)');
});
