/** A study of many FCS files in Chromium, with a profile on disk, as a user has. */
import { mkdtemp, readdir, readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Page } from '@playwright/test';
import config from '../playwright.config.ts';
import { sum } from '../src/numerics/vector.ts';
import { withSite } from './browser-sections.ts';
import { writeEvents } from './files.ts';
import { scratch } from './peers.ts';
import { heading, line, time, whole } from './report.ts';

const EVENTS = 200_000;
const STUDIES = [10, 50, 100];

/** The proportional set size of the processes that use this profile, which only Linux reports. */
async function megabytesOf(profile: string): Promise<number> {
  const read = (id: string, name: string) =>
    readFile(`/proc/${id}/${name}`, 'utf8').catch(() => '');
  const sizes = (await readdir('/proc').catch(() => [])).map(async (id) =>
    (await read(id, 'cmdline')).includes(profile)
      ? Number(/^Pss:\s+(\d+)/m.exec(await read(id, 'smaps_rollup'))?.[1] ?? 0) / 1000
      : 0,
  );
  return sum(await Promise.all(sizes));
}

/** Seconds until there are populations, and until every file is counted. */
async function timeResult(page: Page, start: () => Promise<unknown>): Promise<number[]> {
  const began = performance.now();
  const since = () => (performance.now() - began) / 1000;
  await start();
  await page.getByRole('heading', { name: /^\d+ populations$/ }).waitFor();
  const found = since();
  await page.getByText(/sizes show [\d,]+ of [\d,]+ events/).waitFor();
  return [found, since()];
}

async function timeStudy(origin: string, paths: string[]): Promise<void> {
  const profile = await mkdtemp(join(scratch, 'profile-'));
  const { launchOptions, viewport } = config.use ?? {};
  const options = { ...launchOptions, viewport, serviceWorkers: 'block' as const };
  const context = await chromium.launchPersistentContext(profile, options);
  try {
    const page = await context.newPage();
    page.setDefaultTimeout(900_000);
    await page.goto(origin);
    await sleep(3000);
    const idle = await megabytesOf(profile);
    let peak = idle;
    const watch = setInterval(async () => {
      peak = Math.max(peak, await megabytesOf(profile));
    }, 1000);
    const [found, counted] = await timeResult(page, () =>
      page.locator('input[type=file]').first().setInputFiles(paths),
    );
    await page.getByText('Autosaved in this browser').waitFor({ state: 'attached' });
    const [, reopening] = await timeResult(page, () => page.reload());
    clearInterval(watch);
    const seconds = [found, counted, counted / paths.length, reopening];
    line(
      whole(paths.length),
      ...seconds.map((taken) => time(taken)),
      idle > 0 ? `${whole(peak - idle)} MB` : '–',
    );
  } finally {
    await context.close();
  }
}

export async function study(): Promise<void> {
  heading(`A study in the workbench: files of ${whole(EVENTS)} events in 10 channels`, [
    'Files',
    'Populations',
    'All counted',
    'For each file',
    'Reopened',
    'Peak memory above idle',
  ]);
  const paths: string[] = [];
  await withSite(async (origin) => {
    for (const files of STUDIES) {
      while (paths.length < files) {
        // Files with the same bytes would be stored once.
        const path = join(scratch, `tube-${paths.length + 1}.fcs`);
        await rename(await writeEvents(EVENTS + paths.length, 'fcs'), path);
        paths.push(path);
      }
      await timeStudy(origin, paths);
    }
  });
}
