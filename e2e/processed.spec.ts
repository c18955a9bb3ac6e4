import { expect, type Page } from '@playwright/test';
import { transformedInR } from '../src/testing/events.ts';
import { fcsFile } from '../src/testing/fcs.ts';
import { exported, openBytes } from './saved-work.ts';
import { expectAccessible, test } from './workbench.ts';

const assumed = (page: Page) => page.getByRole('list', { name: 'Assumed about the file' });

test('a processed file is left alone until one click says otherwise, and its project agrees', async ({
  workbench,
  page,
}) => {
  await openBytes(page, { name: 'r.fcs', buffer: transformedInR() });
  await workbench.fitted();
  const preparation = page.getByRole('status', { name: 'Preparation' });
  await expect(assumed(page)).toContainText('matrix is not applied');
  await expect(preparation).toBeHidden();
  await expectAccessible(page, 'assumptions');

  await page.getByRole('button', { name: 'Compensate anyway' }).click();
  await expect(preparation).toHaveText('Compensated');
  await page.getByRole('button', { name: 'Stop compensating' }).click();
  await page.getByRole('button', { name: 'Transform anyway' }).click();
  await expect(preparation).toHaveText('arcsinh on 2 columns');
  await page.getByRole('button', { name: 'Leave them as stored' }).click();
  await expect(preparation).toBeHidden();

  const project = await exported(page, 'Project');
  await page.getByRole('button', { name: 'Close this table' }).click();
  await openBytes(page, project);
  await expect(assumed(page)).toContainText('matrix is not applied');
  await expect(assumed(page)).toContainText('left as stored');
});

test('floats are read as stored, and one click applies their amplifier', async ({
  workbench,
  page,
}) => {
  const spread = (stride: number) =>
    Array.from({ length: 300 }, (_, i) => 256 + ((i * stride) % 301));
  const columns = { 'FSC-H': spread(11), 'FL1-H': spread(37) };
  await openBytes(page, {
    name: 'floats.fcs',
    buffer: fcsFile({ columns, keywords: { $P2E: '4,0', $P2R: 1024 } }),
  });
  await workbench.fitted();
  await page.getByRole('button', { name: 'Reopen with it' }).click();
  await expect(assumed(page)).toContainText('is applied');
  await expect(page.getByRole('status', { name: 'Preparation' })).toHaveText('log on 1 column');
  await page.getByRole('button', { name: 'How the file was read' }).click();
  await expect(page.getByRole('dialog').getByLabel('Log amplifier')).toHaveValue('applied');
});
