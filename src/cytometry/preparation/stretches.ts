/** Stretches of a run that are left out. They are kept as rows, so no later rule can move them. */
import * as v from 'valibot';
import { sampleOf } from '../../data/sample.ts';
import type { Table } from '../../data/table.ts';
import { sum } from '../../numerics/vector.ts';

const Row = v.pipe(v.number(), v.safeInteger('must be a whole number'), v.minValue(0));

export const FileStretchesSchema = v.object({
  fingerprint: v.string(),
  /** Each from its first row, counted from 0, to the row after its last. */
  rows: v.pipe(
    v.array(v.tuple([Row, Row])),
    v.check(
      (all) => all.every(([first, end], i) => first < end && first >= (all[i - 1]?.[1] ?? 0)),
      'must be in order, without overlap',
    ),
  ),
});

export type FileStretches = v.InferOutput<typeof FileStretchesSchema>;
export type Stretch = FileStretches['rows'][number];

const FINGERPRINT_ROWS = 256;

/** Tells a file by its values, whatever it or its channels are called. Stored work relies on it. */
export function fingerprintOf({ rows, columns, fingerprint }: Table): string {
  if (fingerprint) return fingerprint;
  const hashes = columns.map((column) => {
    if (column.kind === 'text') return 0;
    const singles = Float32Array.from(sampleOf(column.values, FINGERPRINT_ROWS), (x) => x || 0);
    const words = new Uint32Array(singles.buffer);
    return words.reduce(
      (hash, word) => Math.imul(hash ^ (hash >>> 15) ^ word, 0x01000193) >>> 0,
      1,
    );
  });
  return `${rows}-${sum(hashes).toString(16)}`;
}

export function stretchesOf(
  table: Table,
  { stretches }: { stretches?: FileStretches[] },
): Stretch[] {
  const own = stretches && fingerprintOf(table);
  return stretches?.find(({ fingerprint }) => fingerprint === own)?.rows ?? [];
}

export const rowsIn = (stretches: Stretch[]) => sum(stretches.map(([first, end]) => end - first));

/** Each of `changed` replaces what its file had. */
export function withStretches<Steps extends { stretches?: FileStretches[] }>(
  steps: Steps,
  changed: FileStretches[],
): Steps {
  const byFile = new Map(
    [...(steps.stretches ?? []), ...changed].map((one) => [one.fingerprint, one]),
  );
  const stretches = [...byFile.values()].filter(({ rows }) => rows.length > 0);
  return { ...steps, stretches: stretches.length > 0 ? stretches : undefined };
}
