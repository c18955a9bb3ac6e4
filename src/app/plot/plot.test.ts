import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { placeAxis } from './canvas/clouds.ts';
import { plainText } from './figure.ts';
import { themeFrom } from './theme.ts';

test('escaped text holds no markup or template, and decodes to what it was', () => {
  const text = '<a href="x">CD4</a> &lt; %{y} $x$ µ';
  const escaped = plainText(text);
  expect(escaped).not.toMatch(/[<>%{$]|&(?!#)/);
  expect(escaped.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))).toBe(text);
});

test('an axis maps its range onto its share of the pixels, upwards too', () => {
  const across = placeAxis({ range: [10, 20], domain: [0.5, 1] }, [100, 300]);
  expect([10, 15, 20].map(across.pixel)).toEqual([200, 250, 300]);
  expect([0, 1].map(placeAxis({ range: [0, 1] }, [400, 20]).pixel)).toEqual([400, 20]);
});

test('the style sheet defines every token of the theme, and forty different cluster colours', () => {
  const css = readFileSync(new URL('../styles/theme.css', import.meta.url), 'utf8');
  const theme = themeFrom((name) => css.match(new RegExp(`${name}: (.+);`))?.[1] ?? '');
  const colours = Array.from({ length: 41 }, (_, cluster) => theme.cluster(cluster));
  expect([...Object.values(theme), ...colours]).not.toContain('');
  expect(new Set(colours).size).toBe(41);
});
