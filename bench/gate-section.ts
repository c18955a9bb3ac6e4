/** How the page keeps up while a gate is dragged over a million events. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { medianOf } from '../src/numerics/statistics.ts';
import { inBrowser, openFile, withSite } from './browser-sections.ts';
import { writeEvents } from './files.ts';
import { heading, line, time, whole } from './report.ts';
import type { Moments } from './watch-page.ts';

declare const moments: Moments;
declare const seen: { moved: number; counted: number[] };

/** Through points given as shares of the plot. */
async function draw(page: Page, tool: string, points: number[][]) {
  await page.getByRole('radio', { name: tool, exact: true }).check();
  await sleep(2000);
  const box = await page.getByRole('application').boundingBox();
  if (!box) throw new Error('The plot is not in view.');
  for (const [i, [x, y]] of points.entries()) {
    await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
    if (tool === 'Polygon' || i === 0) await page.mouse.down();
    if (tool === 'Polygon' || i === points.length - 1) await page.mouse.up();
  }
}

/** A polygon, which holds an ellipse, which holds four quadrants. */
async function drawTree(page: Page) {
  async function enter(gate: string, x: string, y: string) {
    await page.getByRole('button', { name: `Go inside ${gate}` }).click();
    await page.getByLabel('X', { exact: true }).selectOption(x);
    await page.getByLabel('Y', { exact: true }).selectOption(y);
  }
  await page.getByRole('button', { name: 'Draw or import gates' }).click();
  const corners = [0, 1, 2, 3, 4, 5, 0].map((k) => [
    0.55 + 0.25 * Math.cos(k),
    0.45 + 0.25 * Math.sin(k),
  ]);
  await draw(page, 'Polygon', corners);
  await enter('Gate 1', 'FL3-A', 'FL4-A');
  await draw(page, 'Ellipse', [
    [0.2, 0.1],
    [0.9, 0.8],
  ]);
  await enter('Gate 2', 'FL5-A', 'FL6-A');
  await draw(page, 'Quadrants', [[0.55, 0.45]]);
  await page.getByRole('button', { name: 'All events', exact: true }).click();
  await sleep(3000);
}

/** Runs in the page. */
function watchCounts(): void {
  const seen = { moved: 0, counted: [] as number[] };
  Object.assign(window, { seen });
  moments.longestTask = 0;
  addEventListener('pointermove', ({ timeStamp }) => Object.assign(seen, { moved: timeStamp }));
  new MutationObserver(() => seen.counted.push(performance.now())).observe(
    document.querySelector('.gate-tree') as Element,
    { subtree: true, characterData: true },
  );
}

async function timeDrags(origin: string, rows: number): Promise<void> {
  const path = await writeEvents(rows, 'fcs');
  await inBrowser(async (page) => {
    await openFile(page, origin, path);
    await page.waitForFunction(() => moments.finished, undefined, { timeout: 600_000 });
    await drawTree(page);
    await page.evaluate(watchCounts);
    const [delays, rates]: number[][] = [[], []];
    for (const direction of [1, -1, 1, -1, 1]) {
      await page.getByRole('button', { name: /^Gate 1 / }).hover();
      const {
        x = 0,
        y = 0,
        width = 0,
        height = 0,
      } = (await page.locator('.region-label').boundingBox()) ?? {};
      await page.mouse.down();
      const began = await page.evaluate(() => performance.now());
      for (let step = 1; step <= 60; step++) {
        await page.mouse.move(x + width / 2 + direction * step, y + height / 2);
        await sleep(8);
      }
      await sleep(1500);
      const { moved, counted } = await page.evaluate(() => seen);
      await page.mouse.up();
      delays.push((Math.max(...counted) - moved) / 1000);
      rates.push(
        (1000 * counted.filter((at) => at > began && at <= moved).length) / (moved - began),
      );
      await sleep(1000);
    }
    const longest = await page.evaluate(() => moments.longestTask);
    line(
      whole(rows),
      whole(medianOf(rates)),
      time(medianOf(delays)),
      longest > 0 ? time(longest / 1000) : 'under 50 ms',
    );
  });
}

export function gateDrags(): Promise<void> {
  heading('Dragging a polygon with five gates inside it: the median of 5 drags', [
    'Events',
    'Recounts a second',
    'From the last move to its counts',
    'Longest main-thread task',
  ]);
  return withSite((origin) => timeDrags(origin, 1e6));
}
