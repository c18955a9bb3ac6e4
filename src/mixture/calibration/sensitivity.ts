/** How the number of clusters depends on the coarsening ζ and on the seed. */
import type { Calibration } from './types.ts';

const USUAL_ZETAS = [0.05, 0.1, 0.2, 0.5, 1];

export interface SensitivityRow {
  zeta: number;
  seed: number;
  clusters: number;
  /** How many of them are present in each sample. */
  bySample: number[];
}

export function zetasAround(chosen: number): number[] {
  return [...new Set([...USUAL_ZETAS, chosen])].sort((a, b) => a - b);
}

export function sensitivityRow({ options, clusters, samples }: Calibration): SensitivityRow {
  return {
    zeta: options.zeta,
    seed: options.seed,
    clusters: clusters.length,
    bySample: samples.map(({ absent }) => absent.filter((isAbsent) => !isAbsent).length),
  };
}
