import { mkdir, writeFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readTable } from '../src/data/read/read-table.ts';
import { type Event, fcsOfEvents, latticeEvents, UNUSUAL_GATES, workspace } from './gate-files.ts';
import { among, button, centreOf, drag, expectCount, place, radio, row } from './gating.ts';
import { atRest, settled, timesAsked } from './rest.ts';
import { autosaved, exported, exportedText, exportMenu, toggleExportMenu } from './saved-work.ts';
import { dropFiles, expectAccessible, FAITHFUL, test } from './workbench.ts';

const EVENTS = latticeEvents();

async function take(page: Page, tool: string) {
  await radio(page, tool).check();
  await settled(page.getByRole('application'));
}

async function openLattice(page: Page) {
  await dropFiles(page, [fcsOfEvents('lattice.fcs', EVENTS)]);
  await button(page, 'Draw or import gates').click();
  await settled(page.getByRole('application'));
}

const inBox = (left: number, right: number) => (event: Event) =>
  event.fsc > 1000 * left && event.fsc < 1000 * right && event.ssc > 50e3 && event.ssc < 150e3;
const isCd8 = ({ cd8 }: Event) => cd8 > 2000;

test('a gate is drawn, dragged and undone with no refit, until it is clustered', async ({
  page,
  workbench,
}) => {
  await expect(button(page, 'Choose a file')).toBeVisible();
  await openLattice(page);
  await workbench.fitted();
  const before = await timesAsked(page, 'search');

  await drag(page, await place(page, 50, 50), await place(page, 150, 150));
  await expect(row(page, 'Gate 1')).toContainText('400 · 25.0%');
  await expect(button(page, 'Gate 1 25.0%')).toBeVisible();
  await page.getByLabel('Name of Gate 1').fill('Cells');
  await page.keyboard.press('Enter');

  await radio(page, 'Cells').click();
  await page.getByLabel('X', { exact: true }).selectOption('PE-A');
  await take(page, 'Range');
  await expect(workbench.plot('Histogram of CD8 (PE-A)')).toBeVisible();
  const [x, y] = await centreOf(page.getByRole('application'));
  await drag(page, [x + 30, y], [x + 400, y]);
  const cd8In = (left: number, right: number) => among(EVENTS.filter(isCd8), inBox(left, right));
  await expectCount(page, 'Gate 2', cd8In(50, 150));

  await button(page, 'All events').click();
  const side = button(page, 'Left side of Cells');
  await drag(page, await centreOf(side), await place(page, 100, 100), async () => {
    await expectCount(page, 'Cells', 200);
    await expectCount(page, 'Gate 2', cd8In(100, 150));
  });
  await drag(page, await place(page, 125, 80), await place(page, 45, 80));
  await expectCount(page, 'Gate 2', cd8In(20, 70));
  await button(page, 'Undo').click();
  await expectCount(page, 'Gate 2', cd8In(100, 150));
  await expectCount(page, 'Cells', 200);
  await drag(page, await centreOf(side), await place(page, 20, 100), async () => {
    await expectCount(page, 'Cells', 520);
    await page.keyboard.press('Escape');
  });
  await expectCount(page, 'Cells', 200);
  await expectAccessible(page, 'Gates');
  expect(await timesAsked(page, 'search')).toBe(before);

  const preparation = page.getByRole('status', { name: 'Preparation' });
  await button(page, 'Cluster inside this gate').click();
  await expect(row(page, 'Cells').getByRole('img', { name: 'Clustered' })).toBeVisible();
  await expect(preparation).toContainText('In Cells (200)');
  await workbench.fitted();
  await drag(page, await centreOf(side), await place(page, 50, 100), async () => {
    await expectCount(page, 'Cells', 400);
    await atRest(page);
    await expect(preparation).toContainText('In Cells (200)');
  });
  await expect(preparation).toContainText('In Cells (400)');
  await workbench.fitted();
  expect(await timesAsked(page, 'search')).toBe(before + 2);
});

test('polygons, ellipses, quadrants and Boolean gates hold what their figures do', async ({
  page,
  workbench,
}) => {
  await openLattice(page);
  await take(page, 'Polygon');
  for (const corner of [
    [50, 50],
    [150, 50],
    [150, 100],
    [50, 100],
    [50, 50],
  ]) {
    const [x, y] = await place(page, ...corner);
    await page.mouse.click(x, y);
  }
  await expectCount(page, 'Gate 1', 200);
  await button(page, 'New vertex after vertex 1 of Gate 1').click();
  await drag(page, await centreOf(button(page, 'Vertex 2 of Gate 1')), await place(page, 100, 25));
  const inTip = ({ fsc, ssc }: Event) => ssc < 50e3 && ssc - 25e3 > Math.abs(fsc - 100e3) / 2;
  await expectCount(page, 'Gate 1', 200 + among(EVENTS, inTip));
  await button(page, 'Vertex 2 of Gate 1').dblclick();
  await expectCount(page, 'Gate 1', 200);

  await take(page, 'Ellipse');
  await drag(page, await place(page, 85, 140), await place(page, 115, 160));
  const inEllipse = ({ fsc, ssc }: Event) =>
    Math.hypot((fsc - 100e3) / 15e3, (ssc - 150e3) / 10e3) < 1;
  await expectCount(page, 'Gate 2', among(EVENTS, inEllipse));

  await take(page, 'Quadrants');
  const [x, y] = await place(page, 100, 50);
  await page.mouse.click(x, y);
  await expectCount(page, 'FSC-A− SSC-A+', 20 * 30);
  await drag(page, [x, y], await place(page, 150, 100));
  await expectCount(page, 'FSC-A− SSC-A+', 30 * 20);
  await expectCount(page, 'FSC-A+ SSC-A−', 10 * 20);

  await button(page, 'Boolean…').click();
  await page
    .getByRole('group', { name: 'FSC-A− SSC-A−' })
    .getByRole('radio', { name: 'In', exact: true })
    .check();
  await page.getByRole('group', { name: 'Gate 1' }).getByRole('radio', { name: 'Not in' }).check();
  await expectAccessible(page, 'Boolean gate');
  await button(page, 'Add the gate').click();
  await expectCount(page, 'not Gate 1 and FSC-A− SSC-A−', 600 - 200);
  await button(page, 'Change the combination…').click();
  await radio(page, 'Any of these (or)').check();
  await button(page, 'Change the gate').click();
  await expectCount(page, 'not Gate 1 or FSC-A− SSC-A−', 1600 - 200 + 200);

  await radio(page, 'Gate 1').check();
  await expect(workbench.plot(/^Density/)).toBeVisible();
  await button(page, 'Remove Gate 1').click();
  await expect(page.getByRole('list', { name: 'Gates' }).getByRole('listitem')).toHaveCount(6);
});

test('a gate is drawn, moved and removed with the keys', async ({ page, workbench: _ }) => {
  await openLattice(page);
  await page.getByRole('application').focus();
  const press = async (key: string, times = 1) => {
    for (let i = 0; i < times; i++) await page.keyboard.press(key);
  };
  await press('Space');
  await press('ArrowRight', 5);
  await press('ArrowUp', 5);
  await press('Space');
  const label = button(page, /^Gate 1 \d/);
  const count = async () =>
    Number.parseInt(await row(page, 'Gate 1').locator('.hint').innerText(), 10);
  await expect(label).toBeFocused();
  const [drawn, [x]] = [await count(), await centreOf(label)];
  await press('ArrowLeft', 3);
  expect((await centreOf(label))[0]).toBeCloseTo(x - 18, 0);
  await press('Tab');
  await expect(button(page, 'Bottom left corner of Gate 1')).toBeFocused();
  await press('ArrowLeft', 14);
  await expect.poll(count).toBeGreaterThan(1.5 * drawn);
  await label.press('Delete');
  await expect(row(page, 'Gate 1')).toHaveCount(0);
  await expect(radio(page, 'All events')).toBeFocused();
});

test('a workspace gives each sample its gates and its matrix, and the counts are of whole files', async ({
  page,
  workbench,
}) => {
  const tubes = [
    { name: 'a.fcs', from: 50_000, spill: 0.3, events: latticeEvents(3) },
    { name: 'b.fcs', from: 50_000, spill: 0.6, events: latticeEvents(2) },
    { name: 'c.fcs', from: 100_000, spill: 0.3, events: latticeEvents(2) },
  ];
  const cd8In = (j: number, left: number) => among(tubes[j].events.filter(isCd8), inBox(left, 150));
  await dropFiles(page, [
    workspace(tubes),
    ...tubes.map(({ name, events, spill }) => fcsOfEvents(name, events, spill)),
  ]);
  await expect(page.getByRole('status', { name: 'Imported gates' })).toContainText(
    /Took 2 gates from day.wsp.*tSNE/s,
  );
  await page.getByText('More options').click();
  await page.getByLabel('Events fitted per sample').fill('500');
  await expect(page.getByText('3 samples ·')).toBeVisible();
  await workbench.fitted();
  await expectCount(page, 'Cells', 1200 + 800 + 400);
  await expectCount(page, 'CD8 T', cd8In(0, 50) + cd8In(1, 50) + cd8In(2, 100));

  await page.getByLabel('Showing').selectOption({ label: 'b' });
  await expect(row(page, 'Cells')).not.toContainText('adjusted');
  await page.getByRole('checkbox', { name: 'Adjust for b alone' }).check();
  await expect(page.getByText('Only b: 500 drawn events')).toBeVisible();
  const side = await centreOf(button(page, 'Left side of Cells'));
  await drag(page, side, await place(page, 120, 100), () =>
    expect(row(page, 'Cells')).toContainText('≈'),
  );
  await expectCount(page, 'Cells', 2 * 6 * 20);
  await expect(row(page, 'Cells')).toContainText('adjusted');

  await button(page, 'By sample').click();
  const lines = page.getByRole('table', { name: 'Gates by sample' }).locator('tbody tr');
  await expect(lines).toHaveText([
    /4,800\s*1,200 25.0%/,
    /3,200\s*adjusted 240 7.5%/,
    /3,200\s*adjusted 400 12.5%/,
  ]);
  await expectAccessible(page, 'Gates by sample');
  const statistics = (await exportedText(page, 'Gate statistics')).trim().split(/\r?\n/).slice(1);
  const cd8 = [cd8In(0, 50), cd8In(1, 120), cd8In(2, 100)];
  expect(statistics.map((line) => line.split(',', 4).join())).toEqual(
    [1200, 240, 400].flatMap((count, j) => [
      `${'abc'[j]},Cells,Cells,${count}`,
      `${'abc'[j]},CD8 T,Cells/CD8 T,${cd8[j]}`,
    ]),
  );
  const gated = unzipSync((await exported(page, 'Gated events')).buffer);
  expect(Object.keys(gated)).toHaveLength(6);
  expect((await readTable(new Blob([gated['b.Cells.fcs'] as BlobPart]), 'b.fcs')).rows).toBe(240);
  const written = unzipSync((await exported(page, 'Gating-ML')).buffer);
  expect(Object.keys(written).sort()).toEqual(['b.gates.xml', 'c.gates.xml', 'common.gates.xml']);
  expect(await exportedText(page, 'Report')).toMatch(
    /<h2>Gates<\/h2>.*adjusted for 2 samples<\/td><td>1,840/s,
  );

  await autosaved(page);
  await page.reload();
  await button(page, 'Edit 2 gates').click();
  await page.getByLabel('Showing').selectOption({ label: 'b' });
  await radio(page, 'Cells').check();
  await expectCount(page, 'CD8 T', cd8In(1, 120));
  await button(page, 'Return to the common shape').click();
  await expectCount(page, 'Cells', 800);
  await page.getByLabel('Showing').selectOption({ index: 0 });
  await radio(page, 'CD8 T').check();
  await button(page, 'Cluster inside this gate').click();
  const total = cd8In(0, 50) + cd8In(1, 50) + cd8In(2, 100);
  await expect(page.getByRole('status', { name: 'Preparation' })).toContainText(
    `In CD8 T (${total})`,
  );
});

test('gates that are dropped later join the open work, and can be undone', async ({
  page,
  workbench,
}) => {
  await dropFiles(page, [UNUSUAL_GATES]);
  await expect(page.getByRole('alert')).toContainText('together with its FCS files');
  await openLattice(page);
  await toggleExportMenu(page);
  await expect(exportMenu(page)).not.toContainText('Gating-ML');
  await page.keyboard.press('Escape');
  await drag(page, await place(page, 50, 50), await place(page, 150, 150));
  await workbench.show('Contours');

  await dropFiles(page, [{ name: 'notes.xml', buffer: Buffer.from('<notes/>') }]);
  await expect(page.getByRole('alert')).toContainText('and not gates');
  await dropFiles(page, [UNUSUAL_GATES]);
  const notes = page.getByRole('status', { name: 'Imported gates' });
  await expect(notes).toContainText(/Took 2 gates.*Live.*APC-A/s);
  await expectCount(page, 'Gate 1', 400);
  await expectCount(
    page,
    'Wide',
    among(EVENTS, ({ fsc, ssc }) => fsc >= 2 * ssc),
  );
  await expectCount(
    page,
    'Cube',
    among(EVENTS, ({ fsc, ssc, cd4 }) => fsc < 1e5 && ssc < 1e5 && cd4 > 2000),
  );
  await expect(workbench.plot('Histogram of FSC-A / SSC-A')).toBeVisible();
  await radio(page, 'Cube').check();
  await expect(page.getByRole('region', { name: 'Selected gate' })).toContainText('Box on');
  await button(page, 'Undo').click();
  await expect(notes).toBeHidden();
  await expect(page.getByRole('list', { name: 'Gates' }).getByRole('listitem')).toHaveCount(2);

  const own = await exported(page, 'Gating-ML');
  const choosing = page.waitForEvent('filechooser');
  await button(page, 'Import gates…').click();
  await (await choosing).setFiles({ ...own, mimeType: 'text/xml' });
  await expect(row(page, 'Gate 1')).toHaveText([/400 · 25.0%/, /400 · 25.0%/]);
});

test('a folder brings its workspace, and its other XML files are passed over', async ({
  page,
  workbench: _,
}, { outputDir }) => {
  const tubes = ['a.fcs', 'b.fcs'].map((name) => ({ name, from: 50_000, spill: 0 }));
  const layout = { name: 'bench.xml', buffer: Buffer.from('<experiment/>') };
  await mkdir(`${outputDir}/day`, { recursive: true });
  for (const { name, buffer } of [
    layout,
    workspace(tubes),
    ...tubes.map(({ name }) => fcsOfEvents(name, EVENTS)),
  ])
    await writeFile(`${outputDir}/day/${name}`, buffer);
  await page.locator('input[webkitdirectory]').first().setInputFiles(`${outputDir}/day`);
  await expectCount(page, 'Cells', 800);
  await expect(page.getByRole('status', { name: 'Imported gates' })).not.toContainText('bench.xml');
});

test('a plain table keeps its three tools, and is offered nothing of cytometry', async ({
  page,
  workbench,
}) => {
  await page.locator('input[type=file]').first().setInputFiles(FAITHFUL);
  await workbench.show('Prepare');
  await radio(page, 'Gates').check();
  await expect(page.getByRole('group', { name: 'Tool' }).getByRole('radio')).toHaveCount(4);
  await expect(page.getByRole('button', { name: /import gates/i })).toHaveCount(0);
  const [x, y] = await centreOf(page.getByRole('application'));
  await drag(page, [x, y - 280], [x + 400, y + 260]);
  await button(page, 'Cluster inside this gate').click();
  await expect(page.getByRole('status', { name: 'Preparation' })).toContainText(
    /In Gate 1 \(1[67]\d\)/,
  );
  await workbench.fitted();
  expect(await exportedText(page, 'Report')).toMatch(/Gate 1 \(clustered\).*?<td>1[67]\d</s);
});

test('a drag outlasts a change of compensation', async ({ page, workbench }) => {
  await dropFiles(page, [
    fcsOfEvents('a.fcs', EVENTS, 0.2),
    workspace([{ name: 'a.fcs', from: 50_000, spill: 0.2 }]),
  ]);
  await button(page, 'Cluster with the gates’ matrix').click();
  const preparation = page.getByRole('status', { name: 'Preparation' });
  await expect(preparation).toContainText('Compensated');
  await workbench.fitted();
  const side = await centreOf(button(page, 'Left side of Cells'));
  await drag(page, side, await place(page, 100, 100), async () => {
    await page.keyboard.press('ControlOrMeta+z');
    await expect(preparation).not.toContainText('Compensated');
    await atRest(page);
  });
  await expectCount(page, 'Cells', among(EVENTS, inBox(100, 150)));
});
