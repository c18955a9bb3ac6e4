/** An assessment in words and as JSON, the same for the page and the command line. */
import { countOf, formatNumber, listOf } from '../../../data/format.ts';
import type { PriorId } from '../../../inference/skew-normal/sampling.ts';
import { exp, log } from '../../../numerics/elementary.ts';
import type { Assessment, ParameterName } from './types.ts';

export const PRIOR_NAMES: Record<PriorId, string> = {
  uniform: 'δ uniform on its ellipsoid',
  product: 'product prior on δ',
};

export const SYMBOLS: Record<ParameterName, string> = {
  delta: 'δ',
  psi: 'ψ',
  alpha: 'α',
  xi: 'ξ',
  omega: 'ω',
  rho: 'ρ',
};

export const VERDICTS = {
  none: 'No evidence of skewness',
  positive: 'Positive evidence of skewness',
  strong: 'Strong evidence of skewness',
  'very-strong': 'Very strong evidence of skewness',
};

export function verdictOf(logB10: number): keyof typeof VERDICTS {
  if (logB10 < log(3)) return 'none';
  if (logB10 < log(20)) return 'positive';
  return logB10 <= log(150) ? 'strong' : 'very-strong';
}

/** B₁₀ itself overflows on a few thousand clearly skewed rows. */
export function bayesFactorText(logB10: number): string {
  if (logB10 > log(1e6)) return 'over a million';
  return formatNumber(Number(exp(logB10).toPrecision(2)), 6);
}

export function subjectOf({ tested: { cluster, rows, columns } }: Assessment): string {
  const origin = cluster === undefined ? '' : ` of cluster ${cluster}`;
  return `${listOf(columns)} in ${countOf(rows.length, 'row')}${origin}`;
}

/** What the verdict does not say. */
export function caveatsOf({ evidence, tested }: Assessment): string[] {
  const reading =
    verdictOf(evidence.logB10) === 'none'
      ? 'B₁₀ under 3 is no evidence, or weak. It does not show symmetry: mild skewness barely changes the shape, so even normal data give B₁₀ near 1.'
      : 'The skew-normal beats the normal, but outliers or several clusters can also cause that.';
  if (tested.cluster === undefined) return [reading];
  return [
    reading,
    'This cluster was selected by the fit. Assignment cuts its edges, which can make or hide skewness, and B₁₀ does not allow for that.',
  ];
}

export function reportOf(assessment: Assessment) {
  const { tested, options, evidence, iterations, estimates, logLik, warnings } = assessment;
  return {
    format: 'skewmix-skewness',
    version: 1,
    columns: tested.columns,
    cluster: tested.cluster,
    rows: tested.rows.length,
    availableRows: tested.available,
    leftOutRows: tested.leftOut,
    prior: options.prior,
    seed: options.seed,
    ...evidence,
    verdict: verdictOf(evidence.logB10),
    estimates,
    normalLogLik: logLik.normal,
    skewNormalLogLik: logLik.skewNormal,
    rounds: iterations,
    caveats: caveatsOf(assessment),
    warnings,
  };
}
