import { expect, test } from 'vitest';
import { exampleModel, fitted, simulate } from '../../testing/mixtures.ts';
import { largestFall } from '../../testing/steps.ts';

test('rehearsed leaps reach the maximum of plain ones, in fewer iterations', async () => {
  const { rows } = simulate(exampleModel('skew-normal', 2, 1.5), 140_000, 1);
  const options = { family: 'skew-normal', components: 2, starts: 1 };
  const { fit } = await fitted(rows, options);
  // A tolerance of 0 asks for so many plain leaps.
  const { fit: plain } = await fitted(rows, { ...options, tolerance: 0, maxIterations: 30 });
  expect(fit.converged).toBe(true);
  expect(largestFall(fit.trace)).toBeLessThanOrEqual(0);
  expect(fit.logLik).toBeCloseTo(plain.logLik, 1);
  const reachedAfter = ({ trace }) => trace.findIndex((logLik) => logLik > plain.logLik - 0.1);
  expect(reachedAfter(fit)).toBeLessThan(0.7 * reachedAfter(plain));
});
