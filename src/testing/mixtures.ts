/** Data and models for the engine's tests. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { namedTail } from '../families/family.ts';
import { familyOf } from '../families/registry.ts';
import { createEngine } from '../mixture/engine.ts';
import { marginal } from '../mixture/model/density.ts';
import { drawComponent } from '../mixture/model/moments.ts';
import { createRandom, drawIndex } from '../numerics/random.ts';
import { logSumExp, sum, tabulate } from '../numerics/vector.ts';

export function datasetOf(rows) {
  return {
    names: rows[0].map((_, j) => `x${j + 1}`),
    columns: rows[0].map((_, j) => Float64Array.from(rows, (row) => row[j])),
  };
}

/** The named columns of a plain CSV file, as rows. The path is from the project's root. */
export function readRows(path, names) {
  const text = readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const [header, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => names.map((name) => Number(cells[header.indexOf(name)])));
}

export const faithful = () => readRows('public/examples/faithful.csv', ['eruptions', 'waiting']);

export async function engineOn(rows, computers?) {
  const engine = createEngine(computers);
  await engine.load(datasetOf(rows));
  return engine;
}

/** Takes one family and structure, and one or more numbers of components. */
export async function fitted(
  rows,
  { family = 'normal', structure = 'VVV', components = 2, ...rest } = {},
  computers?,
) {
  const engine = await engineOn(rows, computers);
  const search = await engine.search({
    families: [family],
    structures: [structure],
    components: [components].flat(),
    ...rest,
  });
  return { engine, search, fit: search.best, model: search.best.model };
}

/** Tails that are clearly heavy, yet have the eighth moments that a test of variances leans on. */
const TAILS = {
  t: [9],
  'hyperbolic-skew-t': [20],
  'skew-t': [9],
  'skew-slash': [4.5],
  'skew-contaminated': [0.25, 0.2],
};

/** A component whose columns are correlated and of unlike size. */
export function exampleComponent(id, p, { weight = 1, shift = 0, tail = TAILS[id] } = {}) {
  const family = familyOf(id);
  const size = (j) => (id === 'skew-laplace' ? 0.3 : 0.5) * (1 + (j % 3) / 2);
  const correlation = shift === 0 ? 0.5 : -0.3;
  return {
    weight,
    location: tabulate(p, (j) => 1 + shift * size(j)),
    scale: tabulate(p, (i) =>
      tabulate(p, (j) => size(i) * size(j) * correlation ** Math.abs(i - j)),
    ),
    ...(family.skewed && {
      skewness: tabulate(
        p,
        (j) => size(j) * (j % 2 ? -1 : 1.5) * (id === 'skew-laplace' ? 0.4 : 1),
      ),
    }),
    ...namedTail(family, tail ?? family.tail?.parameters.map(({ starts }) => starts[0])),
  };
}

export function modelOf(family, components, structure = 'VVV') {
  const columns = components[0].location.map((_, j) => `x${j + 1}`);
  return { family, structure, columns, components };
}

/** Two components, `shift` of their standard deviations apart in every column. */
export function exampleModel(family, p, shift = 6, tail?) {
  return modelOf(family, [
    exampleComponent(family, p, { weight: 0.6, tail }),
    exampleComponent(family, p, { weight: 0.4, shift, tail }),
  ]);
}

export function simulate(model, count, seed = 1) {
  const random = createRandom(seed);
  const weights = model.components.map(({ weight }) => weight);
  const labels = tabulate(count, () => drawIndex(weights, random));
  return { labels, rows: labels.map((g) => drawComponent(model, g, random)) };
}

/** Round normal clusters, each given as [rows, ...centre], with unit variance. */
export function blobs(clusters, seed = 1) {
  const random = createRandom(seed);
  const labels = clusters.flatMap(([count], g) => tabulate(count, () => g));
  return { labels, rows: labels.map((g) => clusters[g].slice(1).map((x) => x + random.normal())) };
}

/** Each row's log-density, from the plain code. */
export function rowLogLiks(model, rows) {
  const { logDensities } = marginal(model, [...model.columns.keys()]);
  return rows.map((row) =>
    logSumExp(logDensities(row).map((value, g) => value + Math.log(model.components[g].weight))),
  );
}

export const plainLogLik = (model, rows) => sum(rowLogLiks(model, rows));

/** The share of rows in their label's commonest cluster, or the reverse if that is lower. */
export function matchedShare(labels, cluster) {
  const purity = (a, b) => {
    const counts = [];
    for (const i of labels.keys()) {
      counts[a[i]] ??= [];
      counts[a[i]][b[i]] = (counts[a[i]][b[i]] ?? 0) + 1;
    }
    return sum(Object.values(counts).map((row) => Math.max(...Object.values(row)))) / labels.length;
  };
  return Math.min(purity(labels, cluster), purity(cluster, labels));
}

/** Numbers or nested lists of them, each within `tolerance` × max(its size, `unit`). */
export function expectClose(found, expected, tolerance, unit = 1) {
  const [actual, wanted] = [found, expected].map((value) => [value].flat(Infinity));
  expect(actual).toHaveLength(wanted.length);
  for (const [i, value] of wanted.entries()) {
    const error = Math.abs(actual[i] - value) / Math.max(Math.abs(value), unit);
    if (!(error <= tolerance))
      expect.fail(`Entry ${i} is ${actual[i]}, not ${value} within ${tolerance}.`);
  }
}

export function expectRising(trace) {
  expect(trace.every(Number.isFinite)).toBe(true);
  expect(trace).toEqual(trace.toSorted((a, b) => a - b));
}

/** Kolmogorov's test at the 0.1% level, on values that their own distribution function has made uniform. */
export function expectLaw(probabilities) {
  const n = probabilities.length;
  const gaps = Float64Array.from(probabilities)
    .sort()
    .map((u, i) => Math.abs(u - (i + 0.5) / n));
  expect(gaps.reduce((a, b) => Math.max(a, b)) * Math.sqrt(n)).toBeLessThan(1.95);
}
