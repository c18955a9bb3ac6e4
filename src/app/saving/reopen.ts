/** From a project file or an autosave to the open table of the workspace that saved it. */
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { savedReading } from '../../data/read/edition.ts';
import { showFailure } from '../message.ts';
import { type Opening, openSaved, place, readForPage, useSource } from '../opening/source.ts';
import { modellingId, openWorkspace } from '../workspaces.ts';
import { setTabAutosave, tabAutosave } from './bookmarks.ts';
import { damagedAutosave, loadAutosave, newerAutosave } from './database/store.ts';
import { damagedProject, newerProject, readProjectFile } from './project-file.ts';
import { savesEnded } from './saver.ts';
import { storeFailure } from './status.ts';
import { type Format, Reopened, type Stamp, type Unchecked } from './work.ts';

/** Nothing, for a workspace that this release does not have. */
async function formatOf(workspace: string): Promise<Format | undefined> {
  if (workspace === 'cluster') return (await import('../clustering/saving/format.ts')).FORMAT;
  return modellingId(workspace) && (await import('../modelling/saving/project.ts')).FORMAT;
}

async function openingOf(
  { workspace, version, state, files, stamp }: Unchecked & { stamp?: Stamp },
  refusals: { newer: Error; damaged: Error },
): Promise<Opening> {
  const format = await formatOf(workspace);
  if (!format) throw refusals.newer;
  const parsed = format.parse(state, version);
  if (!parsed || files.length !== (format.study?.filesOf(parsed).length ?? 1))
    throw refusals.damaged;
  const project = (await format.prepare?.({ project: parsed, files }, version)) ?? parsed;
  return {
    workspace: modellingId(workspace),
    name: project.name,
    file: files[0],
    files,
    reading: savedReading(project.reading),
    example: format.exampleOf?.(project),
    restored: new Reopened({ project, files }, stamp),
  };
}

async function autosaveOpening(id: string): Promise<Opening | undefined> {
  await savesEnded();
  const found = await loadAutosave(id).catch((error: unknown) => {
    throw error instanceof InputError ? error : new InputError(storeFailure(error));
  });
  return found && openingOf(found, { newer: newerAutosave(), damaged: damagedAutosave() });
}

const tableIn = (workspace: string | undefined, { source, others } = useSource.getState()) =>
  workspace ? others[workspace] : source;

/** What comes back by itself after a reload gives way to anything that the user opens. */
const resumed = new WeakSet<Blob>();
let resumedReadings = 0;

/** Does nothing if the user has opened something else in the meantime. */
async function reopen(load: () => Promise<Opening | undefined>, { show }: { show: boolean }) {
  const before = useSource.getState();
  const opening = await load();
  if (!opening) return;
  const { workspace, file, name, reading } = opening;
  function isWanted(): boolean {
    const now = tableIn(workspace);
    return (
      now === tableIn(workspace, before) || (show && now !== undefined && resumed.has(now.file))
    );
  }
  if (!show) resumed.add(file);
  if (workspace && !show) {
    // Only one reading has the page's attention, and after a reload that is the clustering's.
    const table = await readForPage(file, name, reading);
    // Closing a table drops the bookmark, and it must not then come back.
    if (isWanted() && tabAutosave(workspace)) place({ ...opening, table });
  } else if (isWanted() && (!useSource.getState().reading || (show && resumedReadings > 0))) {
    if (show) openWorkspace(modellingId(workspace) ?? 'cluster');
    else resumedReadings++;
    await openSaved(opening);
    if (!show) resumedReadings--;
  }
}

export async function openProjectFile(file: File): Promise<void> {
  const { name } = file;
  const refusals = { newer: newerProject(name), damaged: damagedProject(name) };
  const load = async () => openingOf(await readProjectFile(file, name), refusals);
  await reopen(load, { show: true }).catch((error: unknown) =>
    showFailure(
      error instanceof InputError ? error : `${quote(name)} could not be read. Choose it again.`,
    ),
  );
}

export async function openAutosave(id: string, workspace = 'cluster'): Promise<void> {
  const modelling = modellingId(workspace);
  if (id === tabAutosave(workspace) && tableIn(modelling)) openWorkspace(modelling ?? 'cluster');
  else await reopen(() => autosaveOpening(id), { show: true }).catch(showFailure);
}

/** Brings back what this tab had open in a workspace before a reload. */
export async function resume(workspace: string): Promise<void> {
  const id = tabAutosave(workspace);
  if (!id || tableIn(modellingId(workspace))) return;
  await reopen(() => autosaveOpening(id), { show: false }).catch((error: unknown) => {
    setTabAutosave(undefined, workspace);
    showFailure(error);
  });
}
