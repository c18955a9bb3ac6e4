import { readProjectFile } from '../app/saving/project-file.ts';
import type { Format } from '../app/saving/work.ts';

/** What a project file holds, as its workspace reads it. `data` is the first of its files. */
export async function projectIn(file: Blob, parse: Format['parse']) {
  const { workspace, version, state, files } = await readProjectFile(file, 'a.skewmix');
  return { workspace, version, project: parse(state, version), files, data: files[0] };
}
