const SHORTEST_REST_MS = 80;
const REST_PER_DRAWING_TIME = 3;

/**
 * Calls `draw` on request, but rests after each call in proportion to the time that the page took
 * to show it. Slow machines and heavy views get fewer frames, and the controls stay responsive.
 */
export function paced(draw: () => void): () => void {
  let resting = false;
  let wanted = false;

  function request() {
    wanted = resting;
    if (resting) return;
    resting = true;
    const started = performance.now();
    draw();
    restAfter(started, wake);
  }

  function wake() {
    resting = false;
    if (wanted) request();
  }

  return request;
}

/** Like `paced`, for frames that a worker prepares. During a rest it gives the last frame again. */
export function pacedFrames<Frame>(): (prepare: () => Promise<Frame>) => Promise<Frame> {
  let resting: { frame: Frame } | undefined;
  return async (prepare) => {
    if (resting) return resting.frame;
    const started = performance.now();
    const frame = await prepare();
    resting = { frame };
    restAfter(started, () => {
      resting = undefined;
    });
    return frame;
  };
}

function restAfter(started: number, wake: () => void) {
  const afterPaint = () => {
    const rest = REST_PER_DRAWING_TIME * (performance.now() - started);
    setTimeout(wake, Math.min(2000, Math.max(SHORTEST_REST_MS, rest)));
  };
  requestAnimationFrame(() => setTimeout(afterPaint));
}
