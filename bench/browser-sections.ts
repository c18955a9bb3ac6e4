/** The benchmarks that run in Chromium. */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from '@playwright/test';
import config from '../playwright.config.ts';
import { createSiteServer } from '../src/cli/site-server.ts';
import { medianOf } from '../src/numerics/statistics.ts';
import { simulate, USUAL } from './data.ts';
import { writeEvents } from './files.ts';
import * as iteration from './iteration.ts';
import { roughModel } from './ours.ts';
import { heading, line, ratio, target, time, whole } from './report.ts';
import { type Moments, watchPage } from './watch-page.ts';

declare const bench: typeof iteration;
declare const moments: Moments;

const PATIENCE = { timeout: 600_000, polling: 250 };

export async function inBrowser<T>(work: (page: Page, browser: Browser) => Promise<T>): Promise<T> {
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    return await work(
      await browser.newPage({ viewport: config.use?.viewport, serviceWorkers: 'block' }),
      browser,
    );
  } finally {
    await browser.close();
  }
}

export async function chromiumPasses(): Promise<void> {
  const data = simulate(USUAL);
  heading('Chromium against Node: one iteration, 200,000 × 8, 10 components', [
    'Family',
    'Node',
    'Chromium',
    'Cost',
  ]);
  for (const family of ['normal', 'skew-t'] as const) {
    const model = await roughModel(data, family, USUAL.components);
    // Rounds alternate, so that a machine whose speed drifts is the same for both.
    const rounds = await inBrowser(async (page) => {
      await page.addScriptTag({ path: 'dist/bench/in-page.js' });
      const rows = await page.evaluateHandle((shape) => bench.simulate(shape), USUAL);
      const timed: { inNode: number; inPage: number }[] = [];
      while (timed.length < 5) {
        const inNode = await iteration.iterationSeconds(data, model);
        const inPage = await rows.evaluate(
          (held, fitted) => bench.iterationSeconds(held, fitted),
          model,
        );
        timed.push({ inNode, inPage });
      }
      return timed;
    });
    const { inNode, inPage } = rounds.sort((a, b) => a.inPage / a.inNode - b.inPage / b.inNode)[2];
    line(family, time(inNode), time(inPage), ratio(inPage, inNode));
  }
}

/** Samples the summed proportional set size of the browser's processes, which only Linux reports. */
async function watchMemory(browser: Browser): Promise<() => Promise<string>> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send(
    'SystemInfo.getProcessInfo',
  );
  async function megabytes(): Promise<number> {
    const reports = await Promise.all(
      processInfo.map(({ id }) => readFile(`/proc/${id}/smaps_rollup`, 'utf8').catch(() => '')),
    );
    return reports.reduce(
      (total, text) => total + Number(/^Pss:\s+(\d+)/m.exec(text)?.[1] ?? 0) / 1000,
      0,
    );
  }
  const idle = await megabytes();
  let peak = idle;
  let watching = true;
  const watched = (async () => {
    for (; watching && browser.isConnected(); await sleep(500))
      peak = Math.max(peak, await megabytes());
  })();
  return async () => {
    watching = false;
    await watched;
    return idle > 0 ? `${whole(peak - idle)} MB` : '–';
  };
}

export async function openFile(page: Page, origin: string, path: string): Promise<void> {
  await page.goto(origin);
  await page.getByRole('button', { name: 'Choose a file' }).waitFor();
  await page.evaluate(watchPage);
  // A person takes at least this long to find a file.
  await sleep(3000);
  await page.locator('input[type=file]').first().setInputFiles(path);
}

/** In seconds, by the number of events. */
const TARGETS: Record<number, { picture: number; result: number } | undefined> = {
  10000: { picture: 0.5, result: 2 },
  1000000: { picture: 2, result: 8 },
};

/** In seconds. Reading a process's memory stalls it, so a run that watches the memory is not timed. */
function openOnce(origin: string, path: string, watchesMemory: boolean) {
  return inBrowser(async (page, browser) => {
    await openFile(page, origin, path);
    const stopWatching = watchesMemory ? await watchMemory(browser) : undefined;
    await page.waitForFunction(() => moments.drawn && moments.finished, undefined, PATIENCE);
    await sleep(1000);
    const { chosen = 0, longestTask, ...later } = await page.evaluate(() => moments);
    const since = (moment = 0): number => (moment - chosen) / 1000;
    return {
      opened: since(later.opened),
      drawn: since(later.drawn),
      final: Math.max(since(later.finished), since(later.pictured)),
      longest: longestTask / 1000,
      memory: await stopWatching?.(),
    };
  });
}

async function timeOpening(origin: string, rows: number, format: 'fcs' | 'csv'): Promise<void> {
  const path = await writeEvents(rows, format);
  const { memory = '–' } = await openOnce(origin, path, true);
  const runs: Awaited<ReturnType<typeof openOnce>>[] = [];
  while (runs.length < 3) runs.push(await openOnce(origin, path, false));
  const [opened, drawn, final, longest] = (['opened', 'drawn', 'final', 'longest'] as const).map(
    (measure) => medianOf(runs.map((run) => run[measure])),
  );

  const name = `${whole(rows)} events from ${format.toUpperCase()}`;
  // The browser reports no task of under 50 ms.
  line(
    name,
    time(opened),
    time(drawn),
    time(final),
    longest > 0 ? time(longest) : 'under 50 ms',
    memory,
  );
  const goals = TARGETS[rows];
  if (!goals) return;
  target(`First picture, ${name}`, drawn, { most: goals.picture }, 's');
  target(`Final result, ${name}`, final, { most: goals.result }, 's');
  target(
    `Longest task on the page’s thread, ${name}`,
    Math.max(50, 1000 * longest),
    { most: 50 },
    'ms',
  );
}

async function timeCancel(origin: string): Promise<number> {
  const path = await writeEvents(1e6, 'fcs');
  return inBrowser(async (page) => {
    await openFile(page, origin, path);
    await page.locator('aside').getByRole('button', { name: 'Cancel' }).click();
    await page.waitForFunction(() => moments.stopped, undefined, PATIENCE);
    return page.evaluate(() => ((moments.stopped ?? 0) - (moments.cancelled ?? 0)) / 1000);
  });
}

/** The scripts that index.html names, which are all that the first screen waits for. */
async function firstScreenBytes(): Promise<number> {
  const page = await readFile('dist/site/index.html', 'utf8');
  const scripts = await Promise.all(
    [...page.matchAll(/"\.\/([^"]+\.js)"/g)].map(([, path]) => readFile(`dist/site/${path}`)),
  );
  return scripts.reduce((total, script) => total + gzipSync(script).length, 0);
}

const EVENT_COLUMNS = [
  'Events',
  'Open',
  'First picture',
  'Final result',
  'Longest main-thread task',
  'Peak memory above idle',
];

export async function withSite(work: (origin: string) => Promise<void>): Promise<void> {
  const server = (await createSiteServer('dist/site')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    await work(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.close();
  }
}

export function drops(): Promise<void> {
  heading('In the workbench: from the drop to the final result', [
    'Table',
    'Median of 5',
    'Slowest',
  ]);
  return withSite(async (origin) => {
    for (const path of ['src/testing/reference/iris.csv', 'public/examples/faithful.csv']) {
      const seconds: number[] = [];
      while (seconds.length < 5) {
        const { chosen = 0, finished = 0 } = await inBrowser(async (page) => {
          await openFile(page, origin, path);
          await page.waitForFunction(() => moments.finished, undefined, PATIENCE);
          return page.evaluate(() => moments);
        });
        seconds.push((finished - chosen) / 1000);
      }
      line(basename(path), time(medianOf(seconds)), time(Math.max(...seconds)));
    }
  });
}

export function workbench(): Promise<void> {
  heading('In the workbench: 10 channels, at its defaults, as medians of 3 runs', EVENT_COLUMNS);
  return withSite(async (origin) => {
    await timeOpening(origin, 1e4, 'fcs');
    await timeOpening(origin, 1e6, 'fcs');
    await timeOpening(origin, 1e6, 'csv');
    const cancel = await timeCancel(origin);
    const bytes = await firstScreenBytes();
    console.log(
      `\nCancel shows in ${time(cancel)} on a million events. The first screen has ${whole(bytes / 1000)} kB of gzipped JavaScript.`,
    );
  });
}

export function tenMillion(): Promise<void> {
  heading('In the workbench: 10 channels, at its defaults', EVENT_COLUMNS);
  return withSite((origin) => timeOpening(origin, 1e7, 'fcs'));
}
