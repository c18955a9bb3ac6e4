import { PALETTE_SIZE } from '../../plot/theme.ts';
import { levelColour, type Scene } from './scene.ts';
import { isScore, SCORES } from './shading.ts';

/** Stands in for the key where that would give several levels one colour. */
export function aboutRepeats(levels: number): string {
  return levels > PALETTE_SIZE
    ? `The ${levels} levels share ${PALETTE_SIZE} colours, so there is no key. Show a sample alone to find it.`
    : '';
}

/** What the colours mean, where they are not those of the clusters. */
export function shadeKey(scene: Scene): { name: string; colour: string }[] {
  const { shading, levels, theme } = scene;
  if (levels) {
    if (levels.names.length > PALETTE_SIZE) return [];
    const key = levels.names.map((name, i) => ({ name, colour: levelColour(scene, i + 1) }));
    return levels.anyMissing ? [...key, { name: '(missing)', colour: levelColour(scene, 0) }] : key;
  }
  if (!isScore(shading)) return [];
  const { steps } = SCORES[shading];
  const names = [`Under ${steps[0]}`, ...steps.map((step) => `From ${step}`)];
  return names.map((name, level) => ({ name, colour: theme.shade(level) }));
}
