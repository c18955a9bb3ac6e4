import { levelColour, type Scene } from './scene.ts';
import { isScore, SCORES } from './shading.ts';

/** What the colours mean, where they are not those of the clusters. */
export function shadeKey(scene: Scene): { name: string; colour: string }[] {
  const { shading, levels, theme } = scene;
  if (levels) {
    const key = levels.names.map((name, i) => ({ name, colour: levelColour(scene, i + 1) }));
    return levels.anyMissing ? [...key, { name: '(missing)', colour: levelColour(scene, 0) }] : key;
  }
  if (!isScore(shading)) return [];
  const { steps } = SCORES[shading];
  const names = [`Under ${steps[0]}`, ...steps.map((step) => `From ${step}`)];
  return names.map((name, level) => ({ name, colour: theme.shade(level) }));
}
