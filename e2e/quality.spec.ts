import { execFileSync } from 'node:child_process';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { simulateRun } from '../src/testing/runs.ts';
import { settled } from './rest.ts';
import { exported, exportedText, openBytes } from './saved-work.ts';
import { dropFiles, expectAccessible, test, type Workbench } from './workbench.ts';

const clean = { name: 'clean.fcs', buffer: simulateRun(1, { events: 4000 }).file() };
const clogged = {
  name: 'clogged.fcs',
  buffer: simulateRun(2, { events: 4000, faults: [{ from: 0.4, to: 0.5, rate: 0.2 }] }).file(),
};

async function showTime(workbench: Workbench) {
  await workbench.show('Prepare');
  await workbench.page.getByRole('radio', { name: 'Time', exact: true }).check();
}

function unassignedRows(assignments: string): number[] {
  const [header, ...lines] = assignments
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return lines.flatMap((cells, row) => (cells[header.indexOf('cluster')] === '0' ? row : []));
}

const leftOutIn = async (page: Page) => unassignedRows(await exportedText(page, 'Assignments'));

test('a clog is left out on a click, saved, reported and repeated', async ({ page, workbench }, {
  outputDir,
}) => {
  await openBytes(page, clogged);
  await workbench.fitted(3);
  await showTime(workbench);
  await expect(workbench.plot('Flow rate against time')).toBeVisible();
  await expectAccessible(page, 'Time');
  expect(await leftOutIn(page)).toEqual([]);

  await page.getByRole('button', { name: 'Leave out' }).click();
  const status = page.getByRole('status', { name: 'Preparation' });
  await expect(status).toContainText('unsteady events left out');
  await workbench.fitted(3);
  const rows = await leftOutIn(page);
  expect(Math.abs(rows[0] - 1600)).toBeLessThan(120);
  expect(Math.abs(rows.length - 400)).toBeLessThan(200);
  expect(await exportedText(page, 'Report')).toContain(
    `${rows.length} events were left out, in stretches of time`,
  );

  await mkdir(outputDir, { recursive: true });
  await writeFile(`${outputDir}/run.fcs`, clogged.buffer);
  await writeFile(`${outputDir}/model.json`, await exportedText(page, 'Model'));
  for (const words of ['predict model.json run.fcs', 'cluster run.fcs --clean-time']) {
    const line = [resolve('dist/node/skewmix.js'), ...words.split(' '), '--out', words[0]];
    execFileSync(process.execPath, line, { cwd: outputDir, stdio: 'ignore' });
    expect(
      unassignedRows(await readFile(`${outputDir}/${words[0]}/assignments.csv`, 'utf8')),
    ).toEqual(rows);
  }

  const project = await exported(page, 'Project');
  expect(project.buffer.toString('latin1', 0, 17)).toBe('skewmix-project 3');
  await page.getByRole('button', { name: 'Take back' }).click();
  await expect(status).not.toContainText('unsteady');
  await openBytes(page, project);
  await expect(status).toContainText(`${rows.length} unsteady events`);
  await workbench.fitted(3);
  expect(await leftOutIn(page)).toEqual(rows);
});

test('a study lists what is flagged in each file, and leaves all of it out', async ({
  page,
  workbench,
}) => {
  const { columns, file } = simulateRun(3, { events: 4000 });
  columns.Time.fill(5);
  await dropFiles(page, [clean, clogged, { name: 'stopped.fcs', buffer: file() }]);
  await workbench.fitted(3);
  await showTime(workbench);
  const lines = page.getByRole('table', { name: 'Flagged events by file' }).locator('tbody tr');
  await expect(lines).toContainText([/clean.*0\.0%/, /clogged4,000(9|1\d)\.\d%/, /Not judged/]);
  await expect(lines.last()).toBeInViewport();
  await page.getByRole('radio', { name: 'stopped' }).check();
  await expect(page.getByText('Every event has the same time')).toBeVisible();
  await expectAccessible(page, 'Time, in a study');

  await page.getByRole('button', { name: 'Leave out in all files' }).click();
  const count = Number(await (await settled(lines)).nth(1).getByRole('cell').nth(2).innerText());
  expect(count).toBeGreaterThan(300);
  await expect(workbench.result).toContainText(
    `show ${(12_000 - count).toLocaleString('en-US')} of 12,000`,
  );
  const files = Object.values(unzipSync((await exported(page, 'Assignments')).buffer));
  expect(files.map((bytes) => unassignedRows(Buffer.from(bytes).toString()).length)).toEqual([
    0,
    count,
    0,
  ]);
  const report = await exportedText(page, 'Report');
  expect(report).toContain('A study of 12,000 rows in 3 samples');
  expect(report).toContain(`${count} events were left out, in stretches of time`);
});
