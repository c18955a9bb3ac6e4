import { describe, expect, test } from 'vitest';
import { eigen, scaled, timesTransposed } from '../../numerics/matrix.ts';
import { sum } from '../../numerics/vector.ts';
import {
  exampleModel,
  expectClose,
  expectRising,
  faithful,
  fitted,
  modelOf,
  plainLogLik,
  readRows,
  simulate,
} from '../../testing/mixtures.ts';
import reference from '../../testing/reference/mixtures.json';
import { STRUCTURE_IDS, scaleParameterCount } from './structures.ts';

test("parameter counts are those of mclust 6.0.0's nMclustParams(model, 4, 3)", () => {
  const weightsAndMeans = 2 + 3 * 4;
  expect(STRUCTURE_IDS.map((id) => weightsAndMeans + scaleParameterCount(id, 3, 4))).toEqual([
    15, 17, 18, 20, 24, 26, 24, 26, 30, 32, 36, 38, 42, 44,
  ]);
});

describe.each(['normal', 'skew-t'])('in the %s family', (family) => {
  const { rows } = simulate(exampleModel(family, 3), 300);

  test.each(STRUCTURE_IDS)("%s holds in the user's units", async (structure) => {
    const { fit, model } = await fitted(rows, { family, structure, starts: 1, maxIterations: 40 });
    expectRising(fit.trace);
    const [a, b] = model.components.map(({ scale }) => {
      const { values } = eigen(scale);
      const volume = Math.exp(sum(values.map(Math.log)) / 3);
      return { volume, shape: values.map((v) => v / volume), unit: scaled(scale, 1 / volume) };
    });
    const [volume, shape, orientation] = structure;
    if (volume === 'E') expectClose(a.volume, b.volume, 1e-9, 0);
    if (shape === 'E') expectClose(a.shape, b.shape, 1e-9);
    if (shape === 'I') expectClose([a.shape, b.shape], [1, 1, 1, 1, 1, 1], 1e-9);
    if (orientation === 'I')
      for (const { unit } of [a, b])
        expectClose([unit[0][1], unit[0][2], unit[1][2]], [0, 0, 0], 0);
    // Symmetric matrices share their axes just when they commute.
    if (orientation === 'E')
      expectClose(timesTransposed(a.unit, b.unit), timesTransposed(b.unit, a.unit), 1e-9);
  });
});

describe.each(reference.cases)('$id', (given) => {
  const { family, structure, components, logLik } = given;
  const rows = readRows(`public/examples/${given.data}`, given.columns);

  test('its parameters evaluate to its log-likelihood', () => {
    const parts = given.fit.map(({ mu, Sigma, delta, ...rest }) => ({
      ...rest,
      location: mu,
      scale: Sigma,
      skewness: delta,
    }));
    expect(Math.abs(plainLogLik(modelOf(family, parts), rows) - logLik)).toBeLessThan(1e-4);
  });

  if (given.hard || rows.length > 1000) return;
  test('a default fit reaches it', async () => {
    const { fit } = await fitted(rows, { family, structure, components, nu: given.nu ?? 'free' });
    expect(fit.logLik).toBeGreaterThan(logLik - given.tolerance);
    expect(fit).toMatchObject({ parameters: given.parameters, degenerate: false });
  });
});

// Mclust(faithful, 2, model) in mclust 6.0.0, run to a tolerance of 1e-13, with the signs reversed.
test.each([
  ['EII', 3452.9975583, 3455.79857181],
  ['EEE', 2325.2199354, 2326.70939033],
  ['VVV', 2322.1917431, 2322.70468033],
])("BIC and ICL under %s are mclust's", async (structure, bic, icl) => {
  const { fit } = await fitted(faithful(), { structure, starts: 1, tolerance: 1e-12 });
  expect(fit.bic).toBeCloseTo(bic, 4);
  expect(fit.icl).toBeCloseTo(icl, 3);
});
