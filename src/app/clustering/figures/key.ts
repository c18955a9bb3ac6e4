import type { Scene } from './scene.ts';
import { isScore, SCORES } from './shading.ts';

/** What the colours mean, where they are not those of the clusters. */
export function shadeKey({ shading, theme }: Scene): { name: string; colour: string }[] {
  if (!isScore(shading)) return [];
  const { steps } = SCORES[shading];
  const names = [`Under ${steps[0]}`, ...steps.map((step) => `From ${step}`)];
  return names.map((name, level) => ({ name, colour: theme.shade(level) }));
}
