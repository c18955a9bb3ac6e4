import { readingToSave } from '../../data/read/edition.ts';
import { anonymous } from '../../data/write/fcs/anonymous.ts';
import { fcsChunks } from '../../data/write/fcs/write-fcs.ts';
import { gather } from '../download.ts';
import type { Source } from '../opening/source.ts';

/** The data that a project file holds, and how to read it. Of an FCS file, that is the open data set alone. */
export async function projectData({ file, table, reading }: Source) {
  if (!table.keywords) return { data: file, reading: readingToSave(reading) };
  const data = await gather(fcsChunks(anonymous(table)), 'application/octet-stream');
  return { data, reading: readingToSave(reading.decodeFloats ? { decodeFloats: true } : {}) };
}
