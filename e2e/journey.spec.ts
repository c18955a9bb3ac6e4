import { expect } from '@playwright/test';
import { readTable } from '../src/data/read/read-table.ts';
import { simulatedEvents } from '../src/testing/events.ts';
import { fcsFile } from '../src/testing/fcs.ts';
import { cellsOf } from '../src/testing/tables.ts';
import { boxOf, settled } from './rest.ts';
import { autosaved, exported, exportedText, nameFirst, openBytes } from './saved-work.ts';
import { test } from './workbench.ts';

const PATIENT = 'Jane Roe';
const columns = cellsOf(simulatedEvents()) as Record<string, number[]>;
const keywords = {
  $P3S: 'CD4',
  $P4S: 'CD8',
  $SPILLOVER: '2,FITC-A,PE-A,1,0.2,0.05,1',
  'PATIENT ID': PATIENT,
  ...Object.fromEntries([1, 2, 3, 4].map((n) => [`$P${n}R`, 262144])),
};

test('FCS: compensate, gate, cluster, name, reload, export and reopen', async ({
  page,
  workbench,
}) => {
  const preparation = page.getByRole('status', { name: 'Preparation' });
  const sizes = page.getByRole('table', { name: 'Cluster sizes' });
  await openBytes(page, { name: 'blood.fcs', buffer: fcsFile({ columns, keywords }) });
  await workbench.choose('Family', 'Normal');
  await workbench.fitTwoClusters();

  await test.step('compensate', async () => {
    await workbench.show('Prepare');
    await page.getByRole('radio', { name: 'Compensation' }).check();
    await page.getByRole('checkbox', { name: /^Compensate/ }).uncheck();
    await expect(preparation).not.toContainText('Compensated');
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect(preparation).toContainText('Compensated');
  });

  await test.step('gate out the debris, in the bottom left corner', async () => {
    await page.getByRole('radio', { name: 'Gates' }).check();
    await page.getByRole('radio', { name: 'Rectangle' }).check();
    await expect(workbench.plot(/^Density/).locator('.xtitle')).toBeVisible();
    const plot = page.getByRole('application');
    const { width, height } = await boxOf(plot);
    await plot.dragTo(plot, {
      sourcePosition: { x: 0.25 * width, y: 0.005 * height },
      targetPosition: { x: 0.995 * width, y: 0.75 * height },
    });
    await page.getByRole('button', { name: 'Cluster inside this gate' }).click();
    await expect(preparation).toContainText('In Gate 1 (800)');
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect(preparation).not.toContainText('Gate 1');
    await page.getByRole('button', { name: 'Redo' }).click();
    await expect(sizes.locator('td:first-of-type')).toHaveText([/^(396|400)$/, /^(396|400)$/]);
  });

  await nameFirst(workbench, 'T cells');
  const shown = async () => [
    await (await settled(sizes)).innerText(),
    await preparation.innerText(),
    await workbench.colours(),
  ];
  const before = await shown();
  await autosaved(page);
  await page.reload();
  await workbench.fitted(2);
  expect(await shown()).toEqual(before);

  const fcs = await exported(page, 'FCS file');
  const project = await exported(page, 'Project');
  const probabilities = (await exportedText(page, 'Probabilities for FlowJo')).trim().split('\n');

  await test.step('the files hold the true groups, and not the patient', async () => {
    const { cluster, ...events } = cellsOf(
      await readTable(new Blob([new Uint8Array(fcs.buffer)]), fcs.name),
    );
    const [cd4, cd8] = [cluster[4], cluster[5]];
    expect([cd4, cd8].sort()).toEqual([1, 2]);
    expect(cluster).toEqual(cluster.map((_, i) => (i % 300 === 1 ? 0 : [0, cd4, cd8][i % 3])));
    expect(events).toEqual(columns);
    expect(probabilities).toEqual([
      'T cells,Cluster 2',
      ...cluster.map((k) => ['0,0', '1,0', '0,1'][Number(k)]),
    ]);
    for (const { buffer } of [fcs, project]) expect(buffer.includes(PATIENT)).toBe(false);
  });

  await openBytes(page, fcs);
  await expect(page.getByRole('banner')).toContainText('blood-clustered.fcs1,200 rows × 5 columns');
  await openBytes(page, project);
  await expect(sizes).toContainText('T cells');
  expect(await shown()).toEqual(before);
  expect((await exported(page, 'FCS file')).buffer.equals(fcs.buffer)).toBe(true);
});
