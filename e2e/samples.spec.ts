import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { simulateStudy } from '../src/study/simulate.ts';
import { exported, exportedText } from './saved-work.ts';
import { colouredPixels, expectAccessible, test } from './workbench.ts';

const openSamples = (page: Page) =>
  page.getByRole('navigation').getByRole('button', { name: 'Samples' }).click();

const field = (page: Page, label: string) =>
  page.getByRole('complementary', { name: 'Settings' }).getByLabel(label, { exact: true });

test('a folder is pooled by group, and its bad files are named and left out', async ({
  page,
  workbench,
}, info) => {
  const folder = info.outputPath('plate');
  await mkdir(folder, { recursive: true });
  const files = simulateStudy(4, 600);
  files[1].text = files[1].text.replace('CD3', 'Comp-CD3');
  files[4].text = files[4].text.replaceAll('patient', '<b>ill</b>');
  files.push(
    { name: 'other.csv', text: files[0].text.replace('CD8', 'CD19') },
    { name: 'notes.pdf', text: '' },
  );
  for (const { name, text } of files) await writeFile(`${folder}/${name}`, text);
  await mkdir(`${folder}/first/assignments`, { recursive: true });
  const earlier = 'row,cluster,uncertainty,outlier_score,partial\n1,2,0,0.5,0\n';
  await writeFile(`${folder}/first/assignments/donor-1.csv`, earlier);

  await openSamples(page);
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await (await chooser).setFiles(folder);
  await field(page, 'Populations').selectOption('4');
  await workbench.fitted(4);
  await expect(page.getByText('Passed over 1 file of earlier results.')).toBeVisible();
  await expect(workbench.result.getByRole('alert')).toHaveText(
    /plate\/other.csv is left out.*"CD8" is missing/,
  );
  const table = page.getByRole('table', { name: 'Clusters in each sample' });
  await expect(table.getByRole('row', { name: /^donor-2/ })).toContainText('<b>ill</b>day 2600');

  await workbench.show('Markers');
  // The largest population comes first.
  await page.getByLabel('Name of cluster 1').fill('Helpers');
  await workbench.show('Groups');
  const plot = workbench.plot('Frequencies of each cluster by group');
  await expect(plot.locator('.point')).toHaveCount(16);
  await expect(plot).toContainText('1 · Helpers');
  await expect(plot).toContainText('<b>ill</b>');

  const lines = (await exportedText(page, 'Frequencies')).trim().split('\n');
  expect(lines[0]).toMatch(/^sample,group,day,rows,clustered,count_1_Helpers,/);
  const helpers = files[0].text.split('\n').filter((line) => line.endsWith('CD4 T')).length;
  expect(lines[1].split(',').slice(0, 6)).toEqual([
    'donor-1',
    'control',
    'day 1',
    '600',
    '600',
    `${helpers}`,
  ]);
  expect(Object.keys(unzipSync((await exported(page, 'Assignments')).buffer))).toHaveLength(4);
});

test('the example is calibrated, can be cancelled, and shows what it did', async ({
  page,
  workbench,
}) => {
  await openSamples(page);
  await workbench.openExample('Patients and controls');
  await page.getByRole('radio', { name: 'Calibration' }).check();
  await page.getByText('More options').click();
  // No machine gets through this burn-in before it is cancelled.
  const usual = await field(page, 'Burn-in').inputValue();
  await field(page, 'Burn-in').fill('100000');
  await expect(workbench.result).toContainText('Calibrating');
  await workbench.result.getByRole('button', { name: 'Cancel' }).click();
  await expect(workbench.result.getByRole('heading', { name: 'Cancelled' })).toBeVisible();
  await field(page, 'Rows fitted per sample').fill('300');
  await field(page, 'Burn-in').fill(usual);
  await workbench.fitted(4);

  await expect(workbench.result).toContainText('including a real biological one');
  await expect(page.getByRole('cell', { name: 'absent' })).toHaveCount(6);
  await expectAccessible(page, 'Samples');
  await workbench.show('Events');
  await expect.poll(() => colouredPixels(workbench.plot(/before and after/))).toBeGreaterThan(1000);
  await workbench.show('Densities');
  await expect(workbench.plot(/^Density of CD3/)).toContainText('After calibration');
  await workbench.show('Shifts');
  // Three clusters are in twelve samples, and one is in six.
  await expect(workbench.plot(/^Shift of each/).locator('.js-line')).toHaveCount(42);
  await page.getByRole('tab', { name: 'Trace' }).click();
  await expect(workbench.plot(/by sweep/)).toContainText('Log-likelihood');
  await workbench.show('Sensitivity');
  const table = page.getByRole('table', { name: 'Clusters by coarsening' });
  await expect(table).toHaveAttribute('aria-busy', 'false', { timeout: 120_000 });
  await expect(table.getByRole('row', { name: /^0.2 / })).toContainText('0.21434343434');

  const files = unzipSync((await exported(page, 'Calibrated FCS')).buffer);
  expect(Object.keys(files)).toHaveLength(12);
  expect(Buffer.from(files['donor-01.calibrated.fcs']).toString('latin1')).toMatch(
    /^FCS3.1.*\$TOT\|1500\|/s,
  );
});

test('one table with a sample column leads from Cluster to Samples @slow', async ({
  page,
  workbench,
}) => {
  await workbench.drop(
    'ideal.csv',
    await readFile('src/testing/reference/calibration-ideal.csv', 'utf8'),
  );
  await workbench.fitTwoClusters();
  await page.getByRole('button', { name: 'Compare the samples in "sample"' }).click();
  await page.getByRole('radio', { name: 'Calibration' }).check();
  await expect(workbench.result).toContainText('Calibration of 3 samples, with 3,000 rows', {
    timeout: 120_000,
  });
  const lines = (await exportedText(page, 'Calibrated CSV')).trim().split('\n');
  expect([lines[0], lines.length]).toEqual(['x1,x2,sample,cluster,label', 3001]);
});
