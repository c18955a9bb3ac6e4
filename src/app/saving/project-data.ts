/** The data that leaves in a project file. Of an FCS file, that is the open data set alone, without the keywords that could identify a patient. */
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { mayBeFcs } from '../../data/read/detect-format.ts';
import { readingToSave, savedReading } from '../../data/read/edition.ts';
import type { Reading } from '../../data/read/reading.ts';
import type { Table } from '../../data/table.ts';
import { anonymous } from '../../data/write/fcs/anonymous.ts';
import { fcsChunks } from '../../data/write/fcs/write-fcs.ts';
import { gather } from '../download.ts';
import { messageOf } from '../words.ts';
import { steadyCopy } from './database/stored-files.ts';
import type { DataFile, Format, Work } from './work.ts';

interface Reader {
  /** That of the first file, which need not be read again. */
  table: Table;
  read(file: Blob, name: string, reading: Reading): Promise<Table>;
  onProgress?(fraction: number): void;
}

/** Nothing, for a file of another format. One that cannot be read must not leave with its keywords. */
async function fcsTable(file: Blob, { name, reading }: DataFile, read: Reader['read']) {
  if (!(await mayBeFcs(file))) return undefined;
  return read(file, name, savedReading(reading)).catch((error: unknown) => {
    throw new InputError(
      `${quote(name)} cannot be read, so keywords that may identify a patient cannot be taken out of it. Remove it, then export again. ${messageOf(error)}`,
    );
  });
}

/** It works on one file at a time. */
export async function workToExport<Project extends DataFile>(
  { study }: Format<Project>,
  { project, files }: Work<Project>,
  { table: first, read, onProgress }: Reader,
): Promise<Work<Project>> {
  const described: DataFile[] = [project, ...(study?.filesOf(project).slice(1) ?? [])];
  if (described.length !== files.length) throw new Error('The project does not name every file.');
  const exported: Blob[] = [];
  const readings = described.map(({ reading }) => reading);
  for (const [at, { name, reading }] of described.entries()) {
    const file = await steadyCopy(files[at]);
    const table = at === 0 ? first : await fcsTable(file, { name, reading }, read);
    if (table?.keywords) {
      exported.push(await gather(fcsChunks(anonymous(table))));
      readings[at] = readingToSave(reading.decodeFloats ? { decodeFloats: true } : {});
    } else exported.push(file);
    onProgress?.((at + 1) / (files.length + 1));
  }
  const changed = study?.withReadings(project, readings) ?? project;
  return { project: { ...changed, reading: readings[0] }, files: exported };
}
