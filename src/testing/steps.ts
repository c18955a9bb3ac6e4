/** Plain EM from a given model, through the engine's own E- and M-steps but without its acceleration. */
import { Kernel } from '../kernels/kernel.ts';
import { HeldRows, readTotals } from '../mixture/em/held-rows.ts';
import { maximiseTails } from '../mixture/em/m-step.ts';
import { methodOf } from '../mixture/em/methods.ts';
import { problemOf } from '../mixture/em/problem.ts';
import { datasetOf } from './mixtures.ts';

export function stepper(rows, model, options = {}) {
  const held = new HeldRows(Kernel.fromColumns(datasetOf(rows).columns));
  const frame = {
    onLogScale: false,
    columns: rows[0].map(() => ({ centre: 0, spread: 1, floor: 1e-12, collapse: 0 })),
  };
  const problem = problemOf(model, frame, { nu: 'free', nuUpdate: 'exact', seed: 1, ...options });
  const method = methodOf(problem);
  const start = model.components.map((component) => ({ ...component, factors: model.factors }));

  function totalsAt(components) {
    const standard = { family: model.family, components };
    return readTotals(held.under(standard).pass(0, rows.length), standard);
  }

  /** The log-likelihood at the start and after each step. Under common factors a step is one cycle. */
  function trace(steps) {
    const logLiks = [];
    for (let turn = 1, components = start; ; turn++) {
      const { logLik, components: sums } = totalsAt(components);
      if (logLiks.push(logLik) > steps) return logLiks;
      components = method.maximise(problem, components, sums, turn);
      if (!model.factors || turn % 2 === 1) components = maximiseTails(problem, components, sums);
    }
  }

  /** The method's gradient, and the same by central differences. */
  function gradients() {
    const { point, gradient } = method.slope(problem, start, totalsAt(start).components);
    const heightAt = (i, step) =>
      totalsAt(method.at(problem, point.with(i, point[i] + step), start)).logLik;
    return {
      gradient,
      differences: point.map((_, i) => (heightAt(i, 1e-5) - heightAt(i, -1e-5)) / 2e-5),
    };
  }
  return { held, start, totalsAt, trace, gradients };
}

export const largestFall = (trace) =>
  Math.max(...trace.slice(1).map((logLik, i) => trace[i] - logLik));
