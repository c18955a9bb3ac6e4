import { expect, test } from 'vitest';
import { sum, tabulate } from '../../numerics/vector.ts';
import {
  engineOn,
  exampleComponent,
  expectClose,
  fitted,
  modelOf,
  simulate,
} from '../../testing/mixtures.ts';
import { orderStatisticBand } from './quantile-plots.ts';

// From R's qbeta(c(0.025, 0.975), rank, n + 1 − rank).
test.each([
  [1, 10, [0.00252857854446, 0.308497107819], 1e-9],
  [5, 10, [0.187086028447, 0.737621923393], 1e-9],
  [100_000, 100_000, [0.999963111886, 0.999999746822], 1e-9],
  // Here the log odds are taken as normal, which is to be right to 1% of the band's width.
  [300, 1000, [0.271721112129, 0.328437589014], 5e-4],
])('the band of rank %i of %i', (rank, n, band, tolerance) => {
  expectClose(orderStatisticBand(rank, n), band, tolerance);
});

const inside = ({ observed, lower, upper }) =>
  observed.map((x, i) => Number(x >= lower[i] && x <= upper[i]));

test('the envelope holds 95% of points under the true model', async () => {
  const model = modelOf('skew-t', [exampleComponent('skew-t', 2)]);
  const hits = [];
  for (const seed of tabulate(100, (i) => i)) {
    const [plot] = await (await engineOn(simulate(model, 8, seed).rows)).quantilePlots(model);
    hits.push(...inside(plot));
  }
  expect(Math.abs(sum(hits) / hits.length - 0.95)).toBeLessThan(0.03);
});

test('heavy tails leave the envelope of a normal fit', async () => {
  const { rows } = simulate(modelOf('t', [exampleComponent('t', 2, { tail: [3] })]), 5000);
  const { engine, model } = await fitted(rows, { components: 1 });
  const [plot] = await engine.quantilePlots(model);
  expect(plot).toMatchObject({ rows: 5000, law: 'χ²(2)' });
  expect(plot.observed.length).toBeLessThanOrEqual(250);
  expect(plot.observed.at(-1)).toBeGreaterThan(plot.upper.at(-1));
  expect(sum(inside(plot)) / plot.observed.length).toBeLessThan(0.3);
});

test('the plot of marked rows is that of a table with no others', async () => {
  const model = modelOf('skew-t', [exampleComponent('skew-t', 2)]);
  const { rows } = simulate(model, 90);
  const among = Uint8Array.from(rows, (_, row) => Number(row % 3 === 1));
  const [marked] = await (await engineOn(rows)).quantilePlots(model, among);
  const [alone] = await (await engineOn(rows.filter((_, row) => among[row]))).quantilePlots(model);
  expect(marked.rows).toBe(30);
  expectClose(marked.observed, alone.observed, 1e-5);
  expect(marked.upper).toEqual(alone.upper);
});
