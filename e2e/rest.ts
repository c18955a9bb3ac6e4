/** The one way to wait for the page: until it has nothing left to do. */
import type { BrowserContext, Locator, Page } from '@playwright/test';

/** Long enough for a whole search on a slow, shared machine. */
export const FITTING_MS = 240_000;

declare global {
  /** Resolves when the page is at rest, or else fails with what it is still doing. */
  function rested(withinMs: number): Promise<void>;
}

/** Runs in the page before its scripts, and keeps a list of its calls to workers and its short timers. */
function watch() {
  /** The page's pauses for typing and dragging are shorter. Longer timers only tidy up. */
  const LONGEST_PAUSE_MS = 500;
  const pending = new Map<unknown, { what: string; worker?: Worker }>();
  let begun = 0;

  const { setTimeout: later, clearTimeout: cancel } = window;
  window.setTimeout = ((job: (...given: unknown[]) => void, ms = 0, ...given: unknown[]) => {
    const timer = later(() => {
      pending.delete(timer);
      job(...given);
    }, ms);
    if (ms <= LONGEST_PAUSE_MS) {
      pending.set(timer, { what: `a pause of ${ms} ms` });
      begun++;
    }
    return timer;
  }) as typeof later;
  window.clearTimeout = (timer) => {
    pending.delete(timer);
    cancel(timer);
  };

  const { postMessage, terminate } = Worker.prototype;
  const ended = new WeakSet<Worker>();
  // Comlink's answer carries the id of its call.
  const onAnswer = ({ data }: MessageEvent) => pending.delete(`call ${data?.id}`);
  Worker.prototype.postMessage = function (this: Worker, ...given: Parameters<typeof postMessage>) {
    postMessage.apply(this, given);
    const { id, argumentList: [, job, input] = [] } = given[0] ?? {};
    if (id === undefined || ended.has(this)) return;
    this.addEventListener('message', onAnswer);
    pending.set(`call ${id}`, { what: `the job ${job?.value}`, worker: this });
    begun++;
    // The warm-up, on made-up rows, is the one search that names no seed.
    const isSearch = ['search', 'cluster'].includes(job?.value);
    if (!isSearch || 'seed' in input.value) performance.mark(isSearch ? 'search' : `${job?.value}`);
  } as typeof postMessage;
  Worker.prototype.terminate = function (this: Worker) {
    ended.add(this);
    for (const [call, { worker }] of pending) if (worker === this) pending.delete(call);
    terminate.call(this);
  };

  const doing = () =>
    pending.values().next().value?.what ?? (document.querySelector('.spinner') && 'a spinner');
  window.rested = async (withinMs) => {
    const deadline = performance.now() + withinMs;
    // A new size is noticed in a frame, and React answers it in a task, so one calm round is too few.
    for (let calm = 0; calm < 2; ) {
      if (performance.now() > deadline) throw new Error(`The page is not at rest: ${doing()}.`);
      const before = begun;
      if (doing()) await new Promise((resume) => later(resume, 20));
      else await new Promise(requestAnimationFrame);
      await scheduler.postTask(() => {}, { priority: 'background' });
      calm = doing() || begun > before ? 0 : calm + 1;
    }
  };
}

export const watchPages = (context: BrowserContext) => context.addInitScript(watch);

/** Waits until no worker has a job, no refit or save is due, and every plot is drawn. */
export const atRest = (page: Page) => page.evaluate((ms) => rested(ms), FITTING_MS);

/** The element, once it is there and the page is at rest. Read through this whatever is read only once. */
export async function settled(element: Locator): Promise<Locator> {
  await element.first().waitFor({ state: 'attached' });
  await atRest(element.page());
  return element;
}

export async function boxOf(element: Locator) {
  const box = await (await settled(element)).boundingBox();
  if (!box) throw new Error(`${element} is not shown.`);
  return box;
}

/** How often the page has given a worker this job since it loaded. Any search of models is a `search`. */
export async function timesAsked(page: Page, job: string): Promise<number> {
  await atRest(page);
  return page.evaluate((job) => performance.getEntriesByName(job).length, job);
}
