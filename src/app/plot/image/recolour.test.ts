import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { axis, baseLayout, type Figure, line } from '../figure.ts';
import { coloursOf, type Theme, themeFrom } from '../theme.ts';
import { recoloured } from './recolour.ts';

const css = readFileSync(new URL('../../styles/theme.css', import.meta.url), 'utf8');
const [light, dark] = css
  .split('[data-scheme="dark"]')
  .map((block) => themeFrom((name) => block.match(`${name}: (#\\w+);`)?.[1] ?? ''));

test('a dark figure becomes the one that the light theme draws, with its text untouched', () => {
  const x = new Float64Array(2);
  const figureIn = (theme: Theme): Figure => ({
    data: coloursOf(theme).map((colour) => line([0], [0], colour, 1)),
    layout: { ...baseLayout(theme), xaxis: axis(theme, dark.ink) },
    rasters: [
      { axes: '', x, y: x, pale: theme.axis, colouring: { by: 'density', ramp: theme.density } },
    ],
  });
  const figure = recoloured(figureIn(dark), dark, light);
  expect(figure).toEqual(figureIn(light));
  expect(figure.rasters?.[0].x).toBe(x);
});

test('every cluster and density colour has a contrast of 3 against the dark surface', () => {
  const luminance = (hex: string) =>
    [0.2126, 0.7152, 0.0722].reduce((total, weight, i) => {
      const channel = Number.parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
      return total + weight * ((channel + 0.055) / 1.055) ** 2.4;
    }, 0.05);
  const clusters = Array.from({ length: 40 }, (_, i) => dark.cluster(i + 1));
  for (const colour of [...clusters, ...dark.density])
    expect(luminance(colour) / luminance(dark.surface), colour).toBeGreaterThan(3);
});
