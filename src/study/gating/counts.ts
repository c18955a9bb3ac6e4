import { forSample } from '../../cytometry/gates/adjustments.ts';
import { countMarked } from '../../cytometry/preparation/margins.ts';
import type { HeldSample, Pipeline } from '../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { InputError } from '../../data/input-error.ts';

/** Of one sample. */
export interface GateCounts {
  name: string;
  /** Without the stretches that are left out. */
  rows: number;
  /** By id. A gate that the sample lacks has no entry, and nor has one that is among the `faults`. */
  counts: Map<number, number>;
  faults: Map<number, string>;
  /** Set where they are scaled up from a draw. */
  estimated?: boolean;
}

/** A gate that cannot be applied, for want of a channel, costs no other its count. */
export async function countGates(
  pipeline: Pipeline,
  preparation: Preparation,
  samples: HeldSample[],
): Promise<GateCounts[]> {
  const all: GateCounts[] = [];
  for (const { name, rows } of samples) {
    const own = forSample(preparation, name);
    const [counts, faults] = [new Map<number, number>(), new Map<number, string>()];
    async function countIn(active: number | undefined): Promise<number> {
      const mask = await pipeline.mask({ ...own, active });
      const isPart = rows && rows.length < mask.length;
      return isPart ? rows.reduce((n, row) => n + mask[row], 0) : countMarked(mask);
    }
    for (const { id } of own.gates) {
      try {
        counts.set(id, await countIn(id));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.set(id, error.message);
      }
    }
    all.push({ name, rows: await countIn(undefined), counts, faults });
  }
  return all;
}
