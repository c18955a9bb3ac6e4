import { quote } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import { openSaved } from '../../opening/source.ts';
import { modellingId, openWorkspace } from '../../workspaces.ts';
import { openingOf, readModelProject } from './project.ts';

/** Opens a project in the workspace that saved it. */
export async function openModelProject(file: File): Promise<void> {
  const { project, data } = await readModelProject(file, file.name);
  const workspace = modellingId(project.workspace);
  if (!workspace)
    throw new InputError(
      `${quote(file.name)} was saved by a newer Skewmix. Update Skewmix to open it.`,
    );
  await openSaved(openingOf(project, data));
  openWorkspace(workspace);
}
