import { execFileSync } from 'node:child_process';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { simulateStudy } from '../src/study/simulate.ts';
import { fcsStudy } from '../src/testing/study.ts';
import { FITTING_MS, settled, timesAsked } from './rest.ts';
import { autosaved, exported, exportedAtOnce, exportedText, openBytes } from './saved-work.ts';
import { dropFiles, expectAccessible, type Given, test, type Workbench } from './workbench.ts';

const BINARY = resolve('dist/node/skewmix.js');

async function written(folder: string, files: Given[]) {
  await mkdir(folder, { recursive: true });
  for (const { name, text, buffer } of files)
    await writeFile(`${folder}/${name}`, buffer ?? text ?? '');
  return folder;
}

async function frequencies(page: Page, exporter = exported) {
  const [header, ...lines] = String((await exporter(page, 'Frequencies')).buffer)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const counts = (cells: string[]) => cells.filter((_, j) => header[j].startsWith('count_'));
  return { header, lines, sizes: lines.map((cells) => counts(cells).map(Number)) };
}

async function enter(page: Page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function editSheet(workbench: Workbench) {
  await workbench.page.getByRole('button', { name: 'Edit the samples' }).click();
  await expect(workbench.page.getByRole('table', { name: 'Sample sheet' })).toBeVisible();
}

/** The days of the simulation displace its populations, which may then be found in parts. */
async function askForFour(workbench: Workbench) {
  await workbench.fitted();
  await workbench.page.getByLabel('How many').selectOption('4');
  await workbench.fitted(4);
}

const rowsOf = ({ text }: { text: string }, population: string) =>
  text.split('\n').filter((line) => line.trim().endsWith(population)).length;

test('twelve files and a sheet are clustered, edited and compared, and a reload loses nothing', async ({
  page,
  workbench,
}, info) => {
  const files = simulateStudy(12, 500);
  // The sheet is known by what it holds.
  files[12] = { name: 'layout.csv', text: files[12].text.replaceAll('patient', '<b>ill</b>') };
  await dropFiles(page, files);
  await askForFour(workbench);
  await expect(page.getByRole('banner')).toContainText('12 files');

  await workbench.show('Populations');
  await enter(page, 'Name of population 4', 'Double positive');
  for (const number of [1, 3])
    await page.getByRole('checkbox', { name: `Population ${number}`, exact: true }).check();
  await page.getByRole('button', { name: 'Merge', exact: true }).click();
  await workbench.fitted(3);
  await enter(page, 'Name of population 1', 'T cells');
  await editSheet(workbench);
  await enter(page, 'Name of donor-01', 'Ada');
  await expectAccessible(page, 'Sample sheet');

  await page.getByRole('button', { name: /of 3 populations differs? in abundance/ }).click();
  const stage = page.getByRole('region', { name: 'Plots and tables' });
  await expect(stage).toContainText('Double positive');
  await expect(stage).toContainText('<b>ill</b>');
  const before = {
    table: await (await settled(stage.getByRole('table'))).first().innerText(),
    ...(await frequencies(page)),
  };
  expect(before.header).toContain('count_1_T cells');
  expect(before.lines[0].slice(0, 2)).toEqual(['Ada', 'control']);
  const truth = files.slice(0, 12).map((file) => rowsOf(file, 'Double positive'));
  const found = before.header.findIndex((name) => /^count_\d_Double positive$/.test(name));
  expect(before.lines.map((cells) => Number(cells[found]))).toEqual(truth);
  const project = await exported(page, 'Project');

  async function expectAsBefore() {
    await workbench.fitted(3);
    await workbench.show('Compare');
    await expect(stage.getByRole('table').first()).toHaveText(before.table, { useInnerText: true });
    expect((await frequencies(page)).lines).toEqual(before.lines);
  }

  await autosaved(page);
  await page.reload();
  await expectAsBefore();
  expect(await timesAsked(page, 'search')).toBe(0);

  await test.step('the script gives the same counts', async () => {
    const folder = await written(info.outputPath('study'), files);
    const script = (await exportedText(page, 'Command line')).replace(/^skewmix /m, '"$0" "$1" ');
    execFileSync('sh', ['-c', script, process.execPath, BINARY], { cwd: folder, stdio: 'pipe' });
    const summary = JSON.parse(await readFile(`${folder}/result/summary.json`, 'utf8'));
    expect(summary.sizes).toEqual(before.sizes);
    expect(summary.comparison).toHaveLength(3);
  });

  await page.getByRole('button', { name: 'Close this table' }).click();
  await openBytes(page, project);
  await expectAsBefore();
});

test('the page, the command line and the library find the same populations', async ({
  page,
  workbench,
}, info) => {
  // The first is drawn from, and cut to twice the median; the others give all that they have.
  const files = fcsStudy([36_000, 3000, 2000]);
  await dropFiles(page, files);
  // The entry is chosen as soon as it can be, so the export itself has to wait for the counts.
  await expect(workbench.result).toContainText('Found automatically', { timeout: FITTING_MS });
  const { sizes } = await frequencies(page, exportedAtOnce);
  const { model } = JSON.parse(await exportedText(page, 'Model'));
  await expect(workbench.result).toContainText('show 11,000 of 41,000 events');

  const folder = await written(info.outputPath('tubes'), files);
  const words = [BINARY, 'pool', folder, '--json', '--out', info.outputPath('result')];
  const report = JSON.parse(execFileSync(process.execPath, words, { stdio: 'pipe' }).toString());
  const { pool } = await import(resolve('dist/node/index.js'));
  const pooled = await pool(files.map(({ name, buffer }) => new File([buffer], name)));
  expect(report.sizes).toEqual(sizes);
  expect(pooled.samples.map(({ sizes }) => sizes)).toEqual(sizes);
  // Each file has margin events, which no population counts.
  expect(sizes[0].reduce((a, b) => a + b)).toBeLessThan(36_000);
  expect(pooled.model.components).toHaveLength(model.components.length);

  const archive = unzipSync((await exported(page, 'Assignments')).buffer);
  const clusters = (text: string) => text.split('\n').map((line) => line.split(',')[1]);
  expect(clusters(Buffer.from(archive['tube-2-assignments.csv']).toString())).toEqual(
    clusters(await readFile(info.outputPath('result/assignments/tube-2.csv'), 'utf8')),
  );
});

test('a folder’s bad files are named, and samples can be matched, left out and added', async ({
  page,
  workbench,
}, info) => {
  const [first, second, third, fourth, fifth] = simulateStudy(5, 600);
  const folder = await written(info.outputPath('plate'), [
    first,
    { ...second, text: second.text.replace('CD3', 'Comp-CD3') },
    third,
    { ...fourth, text: fourth.text.replace('CD8', 'Lyt-2') },
    { name: 'broken.fcs', text: 'FCS3.1    oh no' },
    { name: 'notes.pdf', text: '' },
  ]);
  await written(`${folder}/first/assignments`, [
    { name: 'donor-1.csv', text: 'row,cluster,uncertainty,outlier_score,partial\n1,2,0,0.5,0\n' },
  ]);
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await (await chooser).setFiles(folder);
  await askForFour(workbench);
  const alerts = workbench.result.getByRole('alert');
  await expect(alerts).toHaveText([
    /broken.fcs is left out/,
    /donor-4.csv is left out.*"CD8" is missing/,
  ]);
  await expect(workbench.result).toContainText('Passed over 1 file of earlier results');

  await page.getByRole('button', { name: 'Match them' }).click();
  await page.getByLabel('Column for CD8').selectOption('Lyt-2');
  await expect(alerts).toHaveCount(1);
  await expectAccessible(page, 'Channels');
  await editSheet(workbench);
  await page.getByRole('button', { name: 'Remove plate/broken.fcs' }).click();
  await expect(alerts).toHaveCount(0);
  await expect(page.getByText('4 samples ·')).toBeVisible();
  await workbench.fitted(4);

  await workbench.show('Populations');
  await enter(page, 'Name of population 1', 'Helpers');
  const before = await frequencies(page);
  await editSheet(workbench);
  await page.getByLabel('Include donor-3').uncheck();
  await dropFiles(page, [fifth]);
  await page.getByRole('button', { name: 'Add a column of groups' }).click();
  await enter(page, 'group of donor-5', '007');
  await expect(page.getByText('4 samples, 1 left out')).toBeVisible();
  await expect(workbench.result).toContainText('found before the samples changed');
  const after = await frequencies(page);
  expect(after.header).toContain('count_1_Helpers');
  expect(after.lines.map((cells) => cells.slice(0, 2).join())).toEqual([
    'donor-1,',
    'donor-2,',
    'donor-4,',
    'donor-5,007',
  ]);
  expect(after.sizes.slice(0, 3)).toEqual(before.sizes.toSpliced(2, 1));

  for (let step = 0; step < 8 && !(await page.getByLabel('Include donor-3').isChecked()); step++)
    await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByText('4 samples ·')).toBeVisible();
  await workbench.fitted(4);
  expect((await frequencies(page)).lines).toEqual(before.lines);
});

test('a column of one table can be the samples, and a gate holds in each @slow', async ({
  page,
  workbench,
}) => {
  const wells = simulateStudy(3, 700).slice(0, 3);
  const lines = wells.flatMap(({ text }, j) =>
    text
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => `A${j + 1},${line}`),
  );
  await workbench.drop('plate.csv', ['well,CD3,CD4,CD8,population', ...lines].join('\n'));
  await workbench.fitted();
  await page.getByRole('button', { name: 'Compare the samples in "well"' }).click();
  await expect(page.getByText('3 samples ·')).toBeVisible();
  await askForFour(workbench);
  const all = await frequencies(page);
  expect(all.lines.map(([name, rows]) => `${name} ${rows}`)).toEqual([
    'A1 700',
    'A2 700',
    'A3 700',
  ]);

  await page.getByLabel('Rows to cluster').selectOption({ index: 1 });
  await expect(page.getByRole('complementary', { name: 'Settings' })).toContainText('In ');
  await workbench.fitted();
  const inside = await frequencies(page);
  expect(inside.sizes.map((own) => own.reduce((a, b) => a + b))).toEqual(
    all.sizes.map(([first]) => first),
  );
});
