/** The rows of each sample that are fitted. */
import { countOf, listOf, quote } from '../../data/format.ts';
import { picked } from '../../data/pick-rows.ts';
import { indexRows } from '../../mixture/rows/completeness.ts';
import { type Subsample, sizeOf } from '../../mixture/rows/samples.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { type PreparedFile, rowsOf } from './prepared-file.ts';

/** Of all samples together, unless the user says otherwise. A sweep costs more than its rows in EM. */
const USUAL_ROWS = { pool: 100_000, calibrate: 40_000 };
const FEWEST_EACH = 200;

export type Method = keyof typeof USUAL_ROWS;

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
