/** The ways in which a table reaches a modelling workspace, besides a file that the user opens. */
import * as v from 'valibot';
import { linkTo, readFields } from '../links/link.ts';
import { showUnknownExample } from '../message.ts';
import { openExampleFile, place, type Source, useSource } from '../opening/source.ts';
import { resume } from '../saving/reopen.ts';
import { reopenedWith } from '../saving/work.ts';
import { useWorkspace } from '../workspaces.ts';
import type { Declaration, ModelExample } from './declaration.ts';
import { type Autosave, startAutosave } from './saving/autosave.ts';
import { outsetOf, type Project } from './saving/project.ts';
import type { Outset, Session } from './session.ts';
import { effective } from './specification.ts';

const LINK_FIELDS = { settings: v.record(v.string(), v.string()), tab: v.string() };

export function openModelExample({ id }: Declaration, example: ModelExample, outset: Outset = {}) {
  const restored: Outset = { ...outset, example: example.id };
  openExampleFile({ name: example.file, reading: {}, workspace: id, restored });
}

/** The table as it was read, without the clustering's gates and transforms. */
export function takeTable({ id }: Declaration, { name, table, file, reading }: Source): void {
  place({ name, table, file, reading, workspace: id });
}

export function linkToExample({ declaration, useStore }: Session): string {
  const { example, fields, tab } = useStore.getState();
  const settings = effective(declaration.settings, fields);
  return linkTo({ workspace: declaration.id, example: example?.id, settings, tab });
}

/** Returns whether a link was waiting for this workspace, and led to an example. */
function followLink(declaration: Declaration): boolean {
  const { open, link } = useWorkspace.getState();
  if (open !== declaration.id || !link) return false;
  useWorkspace.setState({ link: undefined });
  const id = link.get('example');
  const example = declaration.examples.find((known) => known.id === id);
  if (!example) {
    showUnknownExample(id);
    return false;
  }
  const { settings, tab } = readFields(link, LINK_FIELDS);
  openModelExample(declaration, example, { fields: settings, tab });
  return true;
}

/** From now on the session follows its workspace's table, and is autosaved. */
export function connect(session: Session): Autosave {
  const { declaration } = session;
  const useSaving = startAutosave(session);
  function followTable(): void {
    const source = useSource.getState().others[declaration.id];
    if (source === session.useStore.getState().source) return;
    const saved = source && reopenedWith<Project>(source)?.work.project;
    session.start(source, saved ? outsetOf(saved) : (source?.restored as Outset | undefined));
  }
  useSource.subscribe(followTable);
  useWorkspace.subscribe(() => followLink(declaration));
  followTable();
  if (!followLink(declaration)) {
    useSaving.setState({ resuming: true });
    void resume(declaration.id).then(() => useSaving.setState({ resuming: false }));
  }
  return useSaving;
}
