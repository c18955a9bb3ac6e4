import { create } from 'zustand';
import { dismissFailure } from './message.ts';
import { dismissOpening, useSource } from './opening/source.ts';
import { setTabWorkspace, tabWorkspace } from './saving/bookmarks.ts';

export const WORKSPACES = [
  { id: 'cluster', name: 'Cluster' },
  { id: 'regression', name: 'Regression' },
  { id: 'series', name: 'Time series' },
  { id: 'learn', name: 'Learn' },
] as const;

type WorkspaceId = (typeof WORKSPACES)[number]['id'];

/** Those that are made by src/app/modelling. Each has a table of its own. */
const MODELLING = ['regression', 'series'] as const satisfies WorkspaceId[];

export type ModellingId = (typeof MODELLING)[number];

export const modellingId = (id: unknown) => MODELLING.find((known) => known === id);

/** `link` is the last link that led to the open workspace, for it to read once its code has loaded. */
export const useWorkspace = create<{ open: WorkspaceId; link?: URLSearchParams }>(() => ({
  open: modellingId(tabWorkspace()) ?? 'cluster',
}));

/** Where the user was when the latest file began to be read. Its failure is shown only there. */
let readingIn = useWorkspace.getState().open;

export const isWhereReadingBegan = ({ open }: { open: WorkspaceId }) => open === readingIn;

useSource.subscribe(({ reading }, before) => {
  if (reading?.fraction === 0 && reading !== before.reading)
    readingIn = useWorkspace.getState().open;
});

export function openWorkspace(open: WorkspaceId, link?: URLSearchParams): void {
  const left = useWorkspace.getState();
  // An error is about the workspace in which it was met.
  if (open !== left.open) {
    dismissFailure();
    if (useSource.getState().failure && isWhereReadingBegan(left)) dismissOpening();
  }
  useWorkspace.setState({ open, link });
  setTabWorkspace(modellingId(open));
}

export const modellingInView = () => modellingId(useWorkspace.getState().open);

// A file that the user opens is shown at once. Work that comes back after a reload waits its turn.
useSource.subscribe(({ source }, before) => {
  if (!source || source === before.source) return;
  const isFromLink = source.restored instanceof URLSearchParams;
  if (!source.restored || isFromLink) openWorkspace('cluster');
});
