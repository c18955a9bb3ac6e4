/** When things first happened in the page, in milliseconds. */
export interface Moments {
  chosen?: number;
  opened?: number;
  pictured?: number;
  finished?: number;
  cancelled?: number;
  stopped?: number;
  longestTask: number;
}

/** Runs in the page, and keeps `moments` there. It looks thirty times a second, at what the user would see. */
export function watchPage(): void {
  const moments: Moments = { longestTask: 0 };
  Object.assign(window, { moments });
  new PerformanceObserver((list) => {
    for (const { duration } of moments.chosen ? list.getEntries() : [])
      moments.longestTask = Math.max(moments.longestTask, duration);
  }).observe({ type: 'longtask' });
  addEventListener('change', () => Object.assign(moments, { chosen: performance.now() }), {
    capture: true,
    once: true,
  });
  addEventListener(
    'pointerdown',
    ({ timeStamp }) => Object.assign(moments, { cancelled: timeStamp }),
    true,
  );

  const hasText = (selector: string, pattern: RegExp): boolean =>
    [...document.querySelectorAll(selector)].some(({ textContent }) =>
      pattern.test(textContent?.trim() ?? ''),
    );
  function look(): void {
    const now = performance.now();
    if (document.querySelector('.header-size')) moments.opened ??= now;
    if (document.querySelector('.plot:has(canvas[aria-busy="false"]) .annotation'))
      moments.pictured ??= now;
    if (hasText('aside h2', /^\d+ (cluster|population)s?$/)) moments.finished ??= now;
    if (moments.cancelled && !hasText('aside button', /^Cancel$/)) moments.stopped ??= now;
    setTimeout(() => requestAnimationFrame(look), 20);
  }
  look();
}
