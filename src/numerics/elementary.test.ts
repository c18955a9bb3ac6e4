import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as elementary from './elementary.ts';
import { createRandom } from './random.ts';

test.each(Object.keys(elementary).filter((name) => name in Math))(
  '%s agrees with the engine’s own but for rounding',
  (name) => {
    const random = createRandom(1);
    const edges = [0, -0, 1, -1, 2, 1000, 1e-300, Infinity, -Infinity, NaN];
    for (const x of [...edges, ...Array.from({ length: 500 }, () => 3 * random.normal())]) {
      const y = random.normal();
      const [found, wanted] = [elementary, Math].map((maths) => maths[name](x, y));
      if (Number.isFinite(wanted) && wanted !== 0)
        expect(Math.abs(found / wanted - 1)).toBeLessThan(1e-15);
      else expect(found).toBe(wanted);
    }
  },
);

test('nothing that leads to groups uses a function whose last digit is left to the engine', () => {
  const engine = /^(numerics|families|kernels|mixture|data|cytometry|study)\/.*(?<!test)\.ts$/;
  const exempt = /assembly|generated|elementary|laws\/|data\/(read|write|format)/;
  const inexact =
    /Math\.(a?(sin|cos|tan)h?|atan2|exp|expm1|log\w*|cbrt|pow)\b|(?<!\b2) \*\*=? (?!2\b)|\b2 \*\* (?!-?\d)/;
  const files = readdirSync('src', { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => engine.test(file) && !exempt.test(file));
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => inexact.test(readFileSync(`src/${file}`, 'utf8')))).toEqual([]);
});

test.each([Float64Array, Float32Array])(
  'the quick asinh of many is that of each, and near the exact one',
  (Kind) => {
    const random = createRandom(2);
    const given = Kind.from({ length: 5000 }, (_, i) => random.normal() * 10 ** ((i % 12) - 4));
    const found = Kind.of(0, -0, Number.NaN, Infinity, ...given);
    elementary.quickAsinhOfAll(found, 150);
    const each = Array.from(given, (x) => elementary.quickAsinh(x / 150));
    expect(found).toEqual(Kind.of(0, -0, Number.NaN, Number.NaN, ...each));
    const misses = each.map((value, i) => Math.abs(value / Math.asinh(given[i] / 150) - 1));
    expect(Math.max(...misses)).toBeLessThan(4e-15);
  },
);
