/** The other autosaves of a file of one name, among which the same work may be. */

import { listAutosaves, loadAutosave } from '../database/store.ts';
import { keysOf } from '../database/stored-files.ts';
import type { DataFile, Format, Stamp, Work } from '../work.ts';
import { isAlike } from './likeness.ts';

export async function findNamesakes<Project extends DataFile>(
  format: Format<Project>,
  { workspace, name }: { workspace: string; name: string },
) {
  // One that cannot be read is like no other.
  async function load(id: string) {
    const found = await loadAutosave(id).catch(() => undefined);
    const project = found && format.parse(found.state, found.version);
    return project && { stamp: found.stamp, project, keys: await keysOf(found.files) };
  }

  /** By id. Results are left out, since they can be large. */
  const choices = new Map<string, unknown>();
  for (const listed of await listAutosaves()) {
    if (listed.isEarlier || listed.workspace !== workspace || listed.name !== name) continue;
    const stored = await load(listed.id);
    if (stored) choices.set(listed.id, format.partsOf(stored.project).choices);
  }

  /** An autosave that holds all of this work. It may have the result that the work still waits for. */
  return async function holding(
    { project, files }: Work<Project>,
    except?: string,
  ): Promise<{ stamp: Stamp; project: Project } | undefined> {
    const ours = format.partsOf(project);
    for (const [id, chosen] of choices) {
      const stored = id !== except && isAlike(chosen, ours.choices) && (await load(id));
      if (!stored) continue;
      const theirs = format.partsOf(stored.project);
      const holdsAll =
        isAlike(theirs.choices, ours.choices) &&
        (ours.result === undefined || isAlike(theirs.result, ours.result));
      if (holdsAll && isAlike(stored.keys, await keysOf(files))) return stored;
    }
    return undefined;
  };
}
