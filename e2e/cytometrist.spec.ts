import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readTable } from '../src/data/read/read-table.ts';
import { cellsOf } from '../src/testing/tables.ts';
import { type Event, fcsOfEvents, latticeEvents, workspace } from './gate-files.ts';
import { among, button, centreOf, drag, expectCount, place, radio } from './gating.ts';
import { autosaved, exported, exportedText } from './saved-work.ts';
import { dropFiles, test } from './workbench.ts';

const isCell = ({ fsc, ssc }: Event) => fsc > 100e3 && fsc < 150e3 && ssc > 50e3 && ssc < 150e3;
const KINDS = {
  Helpers: ({ cd4 }: Event) => cd4 > 2000,
  Killers: ({ cd8 }: Event) => cd8 > 2000,
};

const SPILL = 0.2;

/** A donor who keeps about so many of every ten CD8 cells. */
const donor = (tenths: number) =>
  latticeEvents().filter((event, i) => !KINDS.Killers(event) || i % 11 < 1.1 * tenths);
const DONORS = {
  control_1: donor(10),
  control_2: donor(9),
  control_3: donor(10),
  treated_1: donor(3),
  treated_2: donor(4),
  treated_3: donor(3),
};

test('the cytometrist’s walk: files and a workspace are gated, named, compared, kept and taken back', async ({
  page,
  workbench,
}) => {
  const all = Object.values(DONORS).flat();
  const second = donor(5);
  await dropFiles(page, [
    ...Object.entries(DONORS).map(([name, events]) => fcsOfEvents(`${name}.fcs`, events, SPILL)),
    workspace(
      Object.keys(DONORS).map((name) => ({ name: `${name}.fcs`, from: 50_000, spill: SPILL })),
    ),
  ]);
  await workbench.fitted();
  await expectCount(
    page,
    'Cells',
    among(all, (event) => isCell({ ...event, fsc: event.fsc + 50e3 }) || isCell(event)),
  );
  await drag(page, await centreOf(button(page, 'Left side of Cells')), await place(page, 100, 100));
  await expectCount(page, 'Cells', among(all, isCell));

  await button(page, 'Cluster with the gates’ matrix').click();
  await expect(page.getByRole('status', { name: 'Preparation' })).toContainText('Compensated');
  await button(page, 'Cluster inside this gate').click();
  for (const scatter of ['FSC-A', 'SSC-A'])
    await page.getByRole('checkbox', { name: scatter, exact: true }).uncheck();
  await page.getByLabel('How many').selectOption('3');
  await workbench.fitted(3);
  await workbench.show('Populations');
  await button(page, 'Use suggested names').click();
  // Without the workspace's matrix, the CD4 cells would be positive for CD8 as well.
  for (const [name, suggested] of [
    ['Helpers', /^(?!.*CD8\+).*CD4\+/],
    ['Killers', /CD8\+/],
  ] as const) {
    await page.getByTitle(suggested).and(page.getByRole('textbox')).fill(name);
    await page.keyboard.press('Enter');
    await expect(workbench.result).toContainText(name);
  }

  await workbench.show('Compare');
  await expect(page.getByText('control (3 samples)')).toBeVisible();
  await button(page, 'Compare these groups').click();
  await expect(workbench.plot(/Killers.* in each sample, by group$/)).toBeVisible();

  await autosaved(page);
  // A new tab knows nothing of this one.
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await button(page, 'Continue your last work').click();
  await expect(workbench.result).toContainText('treated (n = 3) against control (n = 3)');
  const files = unzipSync((await exported(page, 'FCS file')).buffer);
  const file = files['treated_2-clustered.fcs'];
  const { cluster } = cellsOf(await readTable(new Blob([new Uint8Array(file)]), 'back.fcs'));
  const labelsOf = (holds: (event: Event) => boolean) => [
    ...new Set(cluster.filter((_, i) => holds(DONORS.treated_2[i]))),
  ];
  expect(labelsOf((event) => !isCell(event))).toEqual([0]);
  for (const [name, holds] of Object.entries(KINDS)) {
    const [number, ...others] = labelsOf((event) => isCell(event) && holds(event));
    expect(others).toEqual([]);
    await expect(button(page, `Bring cluster ${number} forward`)).toContainText(name);
  }

  await radio(page, 'Train').check();
  await page.getByLabel('Learn from').selectOption('The populations that were found');
  await expect(workbench.result).toContainText(
    new RegExp(`Labelled \\w+\\s*${among(all, isCell).toLocaleString('en-US')}`),
  );
  await workbench.show('Models');
  await expect(page.getByRole('tab', { name: 'Accuracy' })).toBeVisible();
  await button(page, 'Edit the samples').click();
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Add files/ }).click();
  await (await choosing).setFiles({ ...fcsOfEvents('tuesday.fcs', second, SPILL), mimeType: '' });
  await expect(workbench.result.getByRole('button', { name: /^Learn again/ })).toBeVisible();
  await workbench.show('Counts');
  await expect(page.getByRole('row', { name: /^tuesday/ })).toBeVisible();

  const statistics = await exportedText(page, 'Population statistics');
  for (const [name, holds] of Object.entries(KINDS)) {
    const count = among(second.filter(isCell), holds);
    expect(statistics).toMatch(new RegExp(`^tuesday,,\\d,${name},${count},`, 'm'));
  }
  expect(await exportedText(page, 'Gate statistics')).toMatch(
    new RegExp(`^tuesday,.*Cells,${among(second, isCell)},`, 'm'),
  );
});
