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
    afterPaint(() => {
      const rest = REST_PER_DRAWING_TIME * (performance.now() - started);
      setTimeout(wake, Math.min(2000, Math.max(SHORTEST_REST_MS, rest)));
    });
  }

  function wake() {
    resting = false;
    if (wanted) request();
  }

  return request;
}

function afterPaint(callback: () => void) {
  requestAnimationFrame(() => setTimeout(callback));
}
