/**
 * The first release applied an FCS file's amplifiers to floats, and its matrix to any channels. A
 * project's gates and fits were made on those values, so it is reopened with both asked for.
 */
import type { ReadOptions } from '../../../data/read/reading.ts';
import type { Table } from '../../../data/table.ts';
import { mayBeFcs } from '../../saving/project-data.ts';
import type { Work } from '../../saving/work.ts';
import type { Project } from './schema.ts';

type Read = (file: Blob, name: string, options: ReadOptions) => Promise<Table>;

export async function asFirstRead(
  { project, files: [data] }: Work<Project>,
  read: Read,
): Promise<Project> {
  const { isFirstRelease, ...rest } = project;
  if (!isFirstRelease || !(await mayBeFcs(data))) return rest;
  const { name, preparation } = rest;
  // A file that cannot be read so is no FCS file, or is refused when the project opens.
  const reading = { ...rest.reading, decodeFloats: true };
  const table = await read(data, name, reading).catch(() => undefined);
  const isRepeated = table?.spillover?.withheld && preparation.compensation !== 'off';
  return {
    ...rest,
    ...(table?.amplifiedFloats && { reading }),
    ...(isRepeated && { preparation: { ...preparation, compensation: 'again' } }),
  };
}
