/** When things first happened in the page, in milliseconds. */
export interface Moments {
  chosen?: number;
  opened?: number;
  /** The first frame with rows on its axes reached the screen. */
  drawn?: number;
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
  const thumbnail = new OffscreenCanvas(64, 48).getContext('2d', { willReadFrequently: true });
  /** Whether the plot has its axes, and its canvas has ink whose red and blue are this far apart. */
  function hasInk(leastColour: number): boolean {
    const canvas = document.querySelector<HTMLCanvasElement>('.plot:has(.xtick) canvas');
    if (!canvas?.width || !thumbnail) return false;
    thumbnail.clearRect(0, 0, 64, 48);
    thumbnail.drawImage(canvas, 0, 0, 64, 48);
    const { data } = thumbnail.getImageData(0, 0, 64, 48);
    return data.some(
      (red, at) => at % 4 === 0 && data[at + 3] > 30 && Math.abs(red - data[at + 2]) >= leastColour,
    );
  }
  /** The caption speaks of contours once there are clusters; the canvas must then have colour. */
  const showsClusters = () => hasText('.stage figcaption', /^Contours enclose/) && hasInk(81);

  // The browser tells when marked text reaches the screen, so this is added in the frame that has the ink.
  const witness = Object.assign(document.createElement('p'), { textContent: '.' });
  witness.setAttribute('elementtiming', 'drawn');
  witness.style.cssText = 'position: fixed; top: 0; pointer-events: none';
  new PerformanceObserver((list) => {
    moments.drawn ??= list.getEntries()[0].startTime;
  }).observe({ type: 'element' });

  function look(): void {
    const now = performance.now();
    if (document.querySelector('.header-size')) moments.opened ??= now;
    if (!witness.isConnected && hasInk(0)) document.body.append(witness);
    if (!moments.pictured && showsClusters()) moments.pictured = now;
    if (hasText('aside h2', /^\d+ (cluster|population)s?$/)) moments.finished ??= now;
    if (moments.cancelled && !hasText('aside button', /^Cancel$/)) moments.stopped ??= now;
    setTimeout(() => requestAnimationFrame(look), 20);
  }
  look();
}
