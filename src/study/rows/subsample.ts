/** The drawn rows of each sample, prepared, and balanced against the other samples. */

import { byName, countOf, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { picked } from '../../data/pick-rows.ts';
import type { Numbers, Table } from '../../data/table.ts';
import { indexRows } from '../../mixture/rows/completeness.ts';
import { type Subsample, sizeOf } from '../../mixture/rows/samples.ts';
import { evenRows } from '../../numerics/statistics.ts';
import type { Panel } from '../panel/panel.ts';
import type { StudyFile } from '../study.ts';
import { type Drawn, drawRows } from './draw.ts';
import { type PreparedFile, prepareFile } from './prepared-file.ts';

/** No sample gives more than this many times the rows of the median one. */
const MOST_TO_MEDIAN = 2;

export async function prepareDrawn({ table }: Drawn, file: StudyFile, panel: Panel) {
  try {
    return await prepareFile(table, file, panel);
  } catch (error) {
    // A drawn row has not the number that it has in its file.
    throw error instanceof InputError
      ? new InputError(error.message.replace(/ in row [\d,]+/, ''))
      : error;
  }
}

/** A row on a margin is there, and is missing in every column. */
export function subsamplesOf({ samples, dataset }: PreparedFile): Subsample[] {
  return samples.map(({ name, rows }) => ({
    name,
    columns: dataset.columns.map((column) => picked(column, rows)),
  }));
}

export function pickedRows(
  { name, columns }: { name: string; columns: Numbers[] },
  rows: Uint32Array,
): Subsample {
  return { name, columns: columns.map((column) => picked(column, rows)) };
}

export async function subsampleFile(table: Table, file: StudyFile, panel: Panel, events: number) {
  const drawn = await drawRows(table, file, panel, events);
  return { samples: subsamplesOf(await prepareDrawn(drawn, file, panel)) };
}

export function completeRows(sample: Subsample): Subsample {
  const names = sample.columns.map((_, j) => `${j}`);
  return pickedRows(sample, indexRows({ names, columns: sample.columns }).complete);
}

/**
 * Each sample with the rows that it gives, so that a few large files cannot rule the fit. They are
 * in the order of their names, so that the order of the files has no bearing on it either.
 */
export function balanced<Sample extends Subsample>(samples: Sample[]) {
  const sizes = samples.map(sizeOf).filter((size) => size > 0);
  const median = sizes.sort((a, b) => a - b)[Math.floor((sizes.length - 1) / 2)];
  const parts = samples
    .toSorted((a, b) => byName(a.name, b.name))
    .map((sample) => ({ sample, rows: evenRows(sizeOf(sample), MOST_TO_MEDIAN * median) }));
  const short = samples.filter((sample) => sizeOf(sample) < median / 2);
  const names = listOf(short.map(({ name }) => quote(name)));
  const note = `Most samples gave ${countOf(median, 'row')} to the fit, but ${names} had under half as many.`;
  return { parts, notes: short.length > 0 ? [note] : [] };
}
