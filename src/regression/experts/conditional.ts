/** One row's law under a mixture: F = Σ π_k F_k, mean m = Σ π_k m_k, and variance Σ π_k (v_k + (m_k − m)²). */
import { lineRoot } from '../../numerics/optimisation/roots.ts';
import { logSumExp, sum } from '../../numerics/vector.ts';
import type { Conditional } from '../model.ts';

/** Its `curve` is the mean where there is a variance to go with it, and otherwise the median. */
export function mixedConditional(parts: { chance: number; law: Conditional }[]): Conditional {
  const mixed = (part: 'logDensity' | 'logCdf' | 'logSurvival') => (y: number) =>
    logSumExp(parts.map(({ chance, law }) => Math.log(chance) + law[part](y)));
  const logCdf = mixed('logCdf');
  const logSurvival = mixed('logSurvival');
  const mean = () => sum(parts.map(({ chance, law }) => chance * law.mean()));

  function variance(): number {
    const centre = mean();
    return sum(
      parts.map(({ chance, law }) => chance * (law.variance() + (law.mean() - centre) ** 2)),
    );
  }

  function quantile(probability: number): number {
    if (!(probability > 0 && probability < 1)) return (probability - 0.5) * Infinity;
    // The search is in units of the experts' reach: 1/f at a location is a few times that expert's scale.
    const near = sum(parts.map(({ chance, law }) => chance * law.curve));
    const unit = sum(
      parts.map(
        ({ chance, law }) =>
          chance * (Math.exp(-law.logDensity(law.curve)) + Math.abs(law.curve - near)),
      ),
    );
    const at = (v: number) => near + unit * Math.sinh(v);
    const miss = (v: number) =>
      probability <= 0.5
        ? logCdf(at(v)) - Math.log(probability)
        : Math.log1p(-probability) - logSurvival(at(v));
    return at(lineRoot(miss, 0, 0.5));
  }

  let curve: number | undefined;
  return {
    logDensity: mixed('logDensity'),
    logCdf,
    logSurvival,
    quantile,
    mean,
    variance,
    get curve() {
      curve ??= variance() < Infinity ? mean() : quantile(0.5);
      return curve;
    },
  };
}
