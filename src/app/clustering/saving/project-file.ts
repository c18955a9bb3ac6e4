/** The clustering's *.skewmix files. */
import { readContainer, writeContainer } from '../../saving/container.ts';
import { PROJECT_VERSION, type Project, parseProject } from './schema.ts';

const FORMAT = { kind: 'skewmix-project', version: PROJECT_VERSION, parse: parseProject };

export interface SavedProject {
  project: Project;
  data: Blob;
}

export function writeProjectFile({ project, data }: SavedProject): Promise<Blob> {
  return writeContainer(FORMAT, JSON.stringify(project), data);
}

export function readProjectFile(file: Blob, name: string): Promise<SavedProject> {
  return readContainer(FORMAT, file, name);
}
