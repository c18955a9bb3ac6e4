/** The maximum-likelihood fits that stand beside the posterior. */
import { InputError } from '../../../data/input-error.ts';
import {
  fromPsi,
  fromResidualScale,
  logDensityOf,
  type SkewNormal,
} from '../../../inference/skew-normal/skew-normal.ts';
import type { Whitened } from '../../../inference/skew-normal/whiten.ts';
import { scaled } from '../../../numerics/matrix.ts';
import { dot, sum, zeros } from '../../../numerics/vector.ts';
import { createEngine } from '../../engine.ts';
import type { TestedRows } from './types.ts';

/** ψ'η is about the length of α where that is large. Past this, the density has a cliff. */
const EDGE = 20;

export interface LikelihoodFit {
  model: SkewNormal;
  logLik: number;
}

export function fitNormal({ rows }: TestedRows, { mean, covariance }: Whitened): LikelihoodFit {
  const model = fromPsi(mean, scaled(covariance, 1 - 1 / rows.length), zeros(mean.length));
  return { model, logLik: sum(rows.map(logDensityOf(model))) };
}

/** The posterior does not need this fit, so its failure is a warning only. */
export async function fitSkewNormal(
  { rows, columns }: TestedRows,
  seed: number,
): Promise<{ fit?: LikelihoodFit; warnings: string[] }> {
  const engine = createEngine();
  try {
    await engine.load({
      names: columns,
      columns: columns.map((_, j) => Float64Array.from(rows, (row) => row[j])),
    });
    const { best } = await engine.search({
      families: ['skew-normal'],
      structures: ['VVV'],
      components: [1],
      seed,
    });
    const [{ location, scale, skewness = zeros(columns.length) }] = best.model.components;
    const model = fromResidualScale(location, scale, skewness);
    return {
      fit: { model, logLik: sum(rows.map(logDensityOf(model))) },
      warnings: warningsOn(model, best.converged),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      warnings: [`There is no maximum-likelihood skew-normal to compare. ${error.message}`],
    };
  } finally {
    await engine.close();
  }
}

function warningsOn({ psi, eta }: SkewNormal, converged: boolean): string[] {
  if (!(dot(psi, eta) < EDGE)) {
    return [
      'The maximum-likelihood skew-normal is at or near the edge where α is infinite. Prefer the posterior’s values, which stay finite.',
    ];
  }
  return converged ? [] : ['The maximum-likelihood skew-normal had not converged when it stopped.'];
}
