/** Presentation mode draws a plot smaller and enlarges it by this, type, lines and dots alike. */
export function magnificationOf(element: Element): number {
  return Number(getComputedStyle(element).getPropertyValue('--magnify')) || 1;
}
