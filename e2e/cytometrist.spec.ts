import { expect } from '@playwright/test';
import { type Event, fcsOfEvents, latticeEvents, workspace } from './gate-files.ts';
import { among, button, centreOf, drag, expectCount, place, radio } from './gating.ts';
import { exportedText } from './saved-work.ts';
import { dropFiles, test } from './workbench.ts';

const isCell = ({ fsc, ssc }: Event) => fsc > 100e3 && fsc < 150e3 && ssc > 50e3 && ssc < 150e3;
const KINDS = {
  Helpers: ({ cd4 }: Event) => cd4 > 2000,
  Killers: ({ cd8 }: Event) => cd8 > 2000,
};

test('a workspace’s gate is moved, clustered and learnt, and the lesson labels a second file', async ({
  page,
  workbench,
}, info) => {
  const picture = (name: string) => page.screenshot({ path: info.outputPath(`${name}.png`) });
  const first = latticeEvents(6);
  // A donor with half of the first one's CD8 cells.
  const second = latticeEvents(3).filter((event, i) => !KINDS.Killers(event) || i % 2 === 0);

  await dropFiles(page, [
    fcsOfEvents('monday.fcs', first),
    workspace([{ name: 'monday.fcs', from: 50_000, spill: 0 }]),
  ]);
  await workbench.fitted();
  await expectCount(page, 'Cells', 2400);
  await drag(page, await centreOf(button(page, 'Left side of Cells')), await place(page, 100, 100));
  await expectCount(page, 'Cells', among(first, isCell));
  await picture('gate');

  await button(page, 'Cluster inside this gate').click();
  for (const scatter of ['FSC-A', 'SSC-A'])
    await page.getByRole('checkbox', { name: scatter, exact: true }).uncheck();
  await page.getByLabel('How many').selectOption('3');
  await workbench.fitted(3);
  await workbench.show('Populations');
  const sentences = workbench.result.locator('.sentence');
  await expect(sentences).toHaveCount(3);
  const described = await sentences.allInnerTexts();
  for (const [name, marker] of [
    ['Helpers', 'CD4'],
    ['Killers', 'CD8'],
  ]) {
    const number = 1 + described.findIndex((text) => text.includes(`higher ${marker}`));
    await page.getByLabel(`Name of population ${number}`).fill(name);
    await page.keyboard.press('Enter');
    await expect(workbench.result).toContainText(name);
  }
  await picture('clusters');

  await radio(page, 'Train').check();
  await page.getByLabel('Learn from').selectOption('The populations that were found');
  await expect(workbench.result).toContainText(/Labelled \w+\s*1,200/);
  await workbench.show('Contours');
  await page.getByText('More options').click();
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Add files/ }).click();
  await (await choosing).setFiles({ ...fcsOfEvents('tuesday.fcs', second), mimeType: '' });
  await expect(workbench.result.getByRole('button', { name: /^Learn again/ })).toBeVisible();
  await workbench.show('Samples');
  await expect(page.getByRole('row', { name: /^tuesday/ })).toBeVisible();
  await picture('counts');

  const statistics = await exportedText(page, 'Population statistics');
  for (const [name, holds] of Object.entries(KINDS)) {
    const count = among(second.filter(isCell), holds);
    expect(statistics).toMatch(new RegExp(`^tuesday,\\d,${name},${count},`, 'm'));
  }
  expect(await exportedText(page, 'Gate statistics')).toMatch(
    new RegExp(`^tuesday,.*Cells,${among(second, isCell)},`, 'm'),
  );
});
