/** Holds the rows that were drawn from a study's files, and gates each by its own sample's gates and matrix. */

import { forSample } from '../../../../cytometry/gates/adjustments.ts';
import type { Dimension } from '../../../../cytometry/gates/dimension.ts';
import { Pipeline } from '../../../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../../../cytometry/preparation/preparation.ts';
import { InputError } from '../../../../data/input-error.ts';
import { classify } from '../../../../mixture/gate-classifier.ts';
import { sum } from '../../../../numerics/vector.ts';
import { countGates, type GateCounts } from '../../../../study/gating/counts.ts';
import { matchedToPanel, samplesIn } from '../../../../study/rows/prepared-file.ts';
import type { StackRequest } from '../../../../study/rows/stack.ts';
import { balanced } from '../../../../study/rows/subsample.ts';
import { moved } from '../../../../workers/buffers.ts';

export type DrawnGating = ReturnType<typeof createDrawnGating>;

/** Its columns and masks have the rows of the ungated stack of the samples that are `stacked`. */
export function createDrawnGating(input: Omit<StackRequest, 'leftOut'> & { stacked: string[] }) {
  const { panel, stacked } = input;
  const files = input.files.map(({ drawn, ...file }) => {
    const table = matchedToPanel(drawn.table, file, panel);
    const { samples } = samplesIn(table, file, panel);
    return { samples, whole: drawn.samples, pipeline: new Pipeline(table, classify, samples) };
  });
  const { parts } = balanced(
    files.flatMap(({ samples, pipeline }) =>
      samples
        .filter(({ name }) => stacked.includes(name))
        .map(({ name, rows }) => ({ name, pipeline, columns: [Float64Array.from(rows)] })),
    ),
  );
  const total = sum(parts.map(({ rows }) => rows.length));

  /** A sample that lacks a channel keeps the values that `into` has. */
  async function gathered<Values extends Float64Array | Uint8Array>(
    into: Values,
    valuesOf: (pipeline: Pipeline, sample: string) => Promise<ArrayLike<number>>,
  ) {
    let at = 0;
    for (const { sample, rows } of parts) {
      try {
        const values = await valuesOf(sample.pipeline, sample.name);
        for (const [i, row] of rows.entries()) into[at + i] = values[sample.columns[0][row]];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      at += rows.length;
    }
    return moved(into);
  }

  return {
    coordinates: (preparation: Preparation, dimension: Dimension) =>
      gathered(new Float64Array(total).fill(Number.NaN), async (pipeline, sample) =>
        pipeline.coordinates(forSample(preparation, sample), dimension),
      ),
    mask: (preparation: Preparation) =>
      gathered(new Uint8Array(total), (pipeline, sample) =>
        pipeline.mask(forSample(preparation, sample)),
      ),
    /** Scaled up to the whole samples. */
    async counts(preparation: Preparation): Promise<GateCounts[]> {
      const all: GateCounts[] = [];
      for (const { pipeline, samples, whole } of files) {
        for (const drawn of await countGates(pipeline, preparation, samples)) {
          const { rows } = whole.find(({ name }) => name === drawn.name) ?? drawn;
          const scaled = [...drawn.counts].map(([id, n]) => [id, (n * rows) / drawn.rows] as const);
          if (rows === drawn.rows) all.push(drawn);
          else all.push({ ...drawn, rows, counts: new Map(scaled), estimated: true });
        }
      }
      return all.filter(({ name }) => stacked.includes(name));
    },
  };
}
