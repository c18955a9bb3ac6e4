/** The one bootstrap: seeded replicates of some figures, with their spread and percentile intervals. */
import { createRandom, type Random } from '../random.ts';
import { deviationOf, quantilesOf } from '../statistics.ts';
import { tabulate, type Vector } from '../vector.ts';

/** With fewer replicates, the ends of a 95% interval would be no more than the extremes. */
const FEWEST_FOR_INTERVALS = 20;

export interface BootstrapPlan {
  replicates: number;
  seed: number;
  /** Is told the share of the replicates that is done. */
  onProgress?: (fraction: number) => void;
}

/** The figures of one resample or simulation. Undefined, or a figure that is not finite, means that its fit failed. */
export type Replicate = Vector | undefined;

export interface Bootstrap {
  /** The replicates that succeeded, in order. */
  draws: Vector[];
  failed: number;
  /** For each figure: the standard deviation and the central 95%. Empty if too few replicates succeeded. */
  figures: { standardError: number; lower: number; upper: number }[];
}

/** A replicate's own stream, so that the result is the same in any order and on any worker. */
export const replicateRandom = (seed: number, index: number): Random =>
  createRandom(seed, 0xb007, index);

/** For replicates that were made elsewhere, such as on workers, each from its `replicateRandom`. */
export function summariseReplicates(replicates: Replicate[]): Bootstrap {
  const draws = replicates.filter((own): own is Vector => own?.every(Number.isFinite) ?? false);
  const figures = tabulate(draws.length < FEWEST_FOR_INTERVALS ? 0 : draws[0].length, (j) => {
    const values = draws.map((draw) => draw[j]);
    const [lower, upper] = quantilesOf(values, [0.025, 0.975]);
    return { standardError: deviationOf(values), lower, upper };
  });
  return { draws, failed: replicates.length - draws.length, figures };
}

export function bootstrap(
  replicate: (random: Random, index: number) => Replicate,
  { replicates, seed, onProgress }: BootstrapPlan,
): Bootstrap {
  return summariseReplicates(
    tabulate(replicates, (index) => {
      onProgress?.(index / replicates);
      return replicate(replicateRandom(seed, index), index);
    }),
  );
}

/** `size` places below n, drawn with replacement. */
export const resample = (n: number, random: Random, size = n): number[] =>
  tabulate(size, () => random.integer(n));
