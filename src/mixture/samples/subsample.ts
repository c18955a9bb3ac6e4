/** The rows of each sample that are fitted. */
import { countOf, listOf, quote } from '../../data/format.ts';
import { picked } from '../../data/samples/split.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { sum } from '../../numerics/vector.ts';
import { indexRows } from '../rows/completeness.ts';
import { type PreparedFile, rowsOf } from './prepared-file.ts';

/** Of all samples together, unless the user says otherwise. A sweep costs more than its rows in EM. */
const USUAL_ROWS = { pool: 100_000, calibrate: 40_000 };
const FEWEST_EACH = 200;

export type Method = keyof typeof USUAL_ROWS;

/** Complete rows in random order, so that any first few are a random sample too. */
export interface Subsample {
  name: string;
  columns: Float64Array[];
}

export const sizeOf = ({ columns }: Subsample): number => columns[0].length;

export function usualEvents(method: Method, samples: number): number {
  return Math.max(FEWEST_EACH, Math.ceil(USUAL_ROWS[method] / samples));
}

/** A sample's draw depends on no seed and on no other file, so files can be done apart and in any order. */
export function subsamplesOf(file: PreparedFile, events: number): Subsample[] {
  return file.samples.map(({ name, rows }) => {
    const own = rowsOf(file.dataset, rows);
    const { complete } = indexRows(own);
    const drawn = sampleIndices(complete.length, events, createRandom(complete.length));
    const chosen = drawn.map((i) => complete[i]);
    return { name, columns: own.columns.map((column) => picked(column, chosen)) };
  });
}

export function firstRows({ name, columns }: Subsample, count: number): Subsample {
  return { name, columns: columns.map((column) => column.slice(0, count)) };
}

/** No sample gives more rows than the median one, so that a few large files cannot rule the fit. */
export function balanced(samples: Subsample[]): { samples: Subsample[]; notes: string[] } {
  const sizes = samples.map(sizeOf).filter((size) => size > 0);
  const each = sizes.sort((a, b) => a - b)[Math.floor((sizes.length - 1) / 2)];
  const short = samples.filter((sample) => sizeOf(sample) < each / 2);
  const names = listOf(short.map(({ name }) => quote(name)));
  const note = `Most samples gave ${countOf(each, 'row')} to the fit, but ${names} had under half as many.`;
  return {
    samples: samples.map((sample) => firstRows(sample, each)),
    notes: short.length > 0 ? [note] : [],
  };
}

export function pooledColumns(samples: Subsample[]): Float64Array[] {
  const rows = sum(samples.map(sizeOf));
  return samples[0].columns.map((_, j) => {
    const pooled = new Float64Array(rows);
    let end = 0;
    for (const { columns } of samples) {
      pooled.set(columns[j], end);
      end += columns[j].length;
    }
    return pooled;
  });
}
