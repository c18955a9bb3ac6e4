import { quote } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import { savedReading } from '../../../data/read/edition.ts';
import { showFailure } from '../../message.ts';
import { exampleOfWork } from '../../opening/examples.ts';
import { openSaved, readForPage, type Source, useSource } from '../../opening/source.ts';
import { setTabAutosave } from '../../saving/bookmarks.ts';
import { MODEL_PROJECT } from '../../saving/container.ts';
import { savesEnded } from '../../saving/saver.ts';
import type { Stored } from '../../saving/shelf.ts';
import { storeFailure } from '../../saving/status.ts';
import { openWorkspace } from '../../workspaces.ts';
import { asFirstRead } from './first-reading.ts';
import { readProjectFile, type SavedProject } from './project-file.ts';
import type { Project } from './schema.ts';
import { clusteringShelf } from './store.ts';

/** What travels with a source that is being reopened. */
class Restored {
  readonly project: Project;
  readonly autosave?: Stored<Project>;

  constructor(project: Project, autosave?: Stored<Project>) {
    this.project = project;
    this.autosave = autosave;
  }
}

export function restoredFrom({ restored }: Source): Restored | undefined {
  return restored instanceof Restored ? restored : undefined;
}

/** Does nothing if the user has opened something else in the meantime. */
async function reopen(load: () => Promise<SavedProject | Stored<Project> | undefined>) {
  const before = useSource.getState().source;
  const saved = await load();
  const project = saved && (await asFirstRead(saved, readForPage));
  const { source, reading } = useSource.getState();
  if (!project || source !== before || reading) return;
  const { data } = saved;
  await openSaved({
    name: project.name,
    file: data,
    reading: savedReading(project.reading),
    example: project.isExample ? exampleOfWork(project.name, project.settings.columns) : undefined,
    restored: new Restored(project, 'id' in saved ? saved : undefined),
  });
}

export async function openProjectFile(file: File): Promise<void> {
  try {
    if ((await file.slice(0, MODEL_PROJECT.length).text()) === MODEL_PROJECT) {
      await (await import('../../modelling/saving/reopen.ts')).openModelProject(file);
      return;
    }
    await reopen(async () => {
      const saved = await readProjectFile(file, file.name);
      openWorkspace('cluster');
      return saved;
    });
  } catch (error) {
    showFailure(
      error instanceof InputError
        ? error
        : `${quote(file.name)} could not be read. Choose it again.`,
    );
  }
}

export async function openAutosave(id: string): Promise<void> {
  try {
    await reopen(async () => {
      await savesEnded();
      return clusteringShelf.load(id);
    });
  } catch (error) {
    setTabAutosave(undefined);
    showFailure(error instanceof InputError ? error : storeFailure(error));
  }
}
