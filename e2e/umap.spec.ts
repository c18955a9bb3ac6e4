import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { openBlood } from './blood.ts';
import { atRest, boxOf, settled } from './rest.ts';
import { colouredPixels, expectAccessible, test } from './workbench.ts';

test('a UMAP is computed on request, linked, exported and kept', async ({ page, workbench }) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const plot = workbench.plot(/^UMAP coloured by/);
  async function download(name: string) {
    await atRest(page);
    const started = page.waitForEvent('download');
    await button(name).press('Enter');
    return readFile(await (await started).path(), 'utf8');
  }
  const coordinates = async () =>
    (await download('Download CSV'))
      .trim()
      .split('\n')
      .map((line) => line.split(',', 3).join());
  await openBlood(workbench);
  await workbench.show('UMAP');

  await test.step('it is started and stopped from the keyboard', async () => {
    await page.getByLabel('Rows', { exact: true }).selectOption('About 1,000');
    expect(requests.filter((url) => url.includes('umap'))).toEqual([]);
    await button('Compute UMAP').press('Enter');
    await page.keyboard.press('Enter');
    await expect(page.getByText('See all the columns in one map')).toBeVisible();
    await page.keyboard.press('Enter');
    await expect(button('Compute again')).toBeFocused();
    await expect(plot.locator('.point')).toHaveCount(5);
    await expectAccessible(page, 'The UMAP');
  });

  const first = await coordinates();
  await test.step('the rare population, which ends the file, is favoured', async () => {
    expect(first[0]).toBe('row,umap_1,umap_2');
    expect(first.filter((line) => Number.parseInt(line, 10) > 1700)).toHaveLength(50);
    await expect(page.getByText(/took 50 or more from each population/)).toBeVisible();
  });

  await test.step('the selection goes both ways', async () => {
    const all = await colouredPixels(await settled(plot));
    await workbench.show('Markers');
    await page
      .getByRole('row', { name: /CD56/ })
      .getByRole('button', { name: /^Select/ })
      .click();
    await workbench.show('UMAP');
    await expect.poll(() => colouredPixels(plot)).toBeGreaterThan(0);
    expect(await colouredPixels(await settled(plot))).toBeLessThan(all / 3);

    await button('Select rows with a rectangle').click();
    const box = await boxOf(plot);
    await page.mouse.move(box.x + 52, box.y + 16);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width - 24, box.y + box.height - 36, { steps: 3 });
    await page.mouse.up();
    await expect(
      page.getByText(`${(first.length - 1).toLocaleString('en')} rows selected`),
    ).toBeVisible();
    await button('Clear the selection').click();
  });

  await test.step('colours', async () => {
    const colour = page.getByLabel('Colour', { exact: true });
    await colour.selectOption('170Er_CD3');
    await expect(page.getByRole('list', { name: 'Key to the colours' })).toBeVisible();
    await colour.selectOption('sample');
    await expect(page.getByRole('list', { name: 'Key to the plot' })).toContainText('<b>Bob');
    expect(await download('SVG')).toContain('&#60;b&#62;Bob');
  });

  await test.step('it outlasts a merge, but not a change of columns', async () => {
    await workbench.show('Populations');
    await page.getByRole('slider').first().press('ArrowLeft');
    await workbench.fitted(4);
    await workbench.show('UMAP');
    await expect(plot.locator('.point')).toHaveCount(4);
    expect(await coordinates()).toEqual(first);
    await page.getByRole('checkbox', { name: '146Nd_CD8' }).uncheck();
    await expect(button('Compute UMAP')).toBeVisible();
  });
});
