/**
 * The first release applied an FCS file's amplifiers to floats, and its matrix to any channels. A
 * project's gates and fits were made on those values, so it is reopened with both asked for.
 */
import { mayBeFcs } from '../../../data/read/detect-format.ts';
import type { ReadOptions } from '../../../data/read/reading.ts';
import type { Table } from '../../../data/table.ts';
import type { Work } from '../../saving/work.ts';
import type { Project } from './schema.ts';

type Read = (file: Blob, name: string, options: ReadOptions) => Promise<Table>;

export async function asFirstRead(
  { project, files: [data] }: Work<Project>,
  version: number,
  read: Read,
): Promise<Project> {
  if (version > 1 || !(await mayBeFcs(data))) return project;
  const { name, preparation } = project;
  // A file that cannot be read so is no FCS file, or is refused when the project opens.
  const reading = { ...project.reading, decodeFloats: true };
  const table = await read(data, name, reading).catch(() => undefined);
  const isRepeated = table?.spillover?.withheld && preparation.compensation !== 'off';
  return {
    ...project,
    ...(table?.amplifiedFloats && { reading }),
    ...(isRepeated && { preparation: { ...preparation, compensation: 'again' } }),
  };
}
