import { create } from 'zustand';
import { useSource } from './opening/source.ts';

export const WORKSPACES = [
  { id: 'cluster', name: 'Cluster' },
  { id: 'samples', name: 'Samples' },
  { id: 'learn', name: 'Learn' },
] as const;

export type WorkspaceId = (typeof WORKSPACES)[number]['id'];

/** `link` is the last link that led to the open workspace, for it to read once its code has loaded. */
export const useWorkspace = create<{ open: WorkspaceId; link?: URLSearchParams }>(() => ({
  open: 'cluster',
}));

export function openWorkspace(open: WorkspaceId, link?: URLSearchParams): void {
  useWorkspace.setState({ open, link });
}

// A file that the user opens is shown at once. Work that comes back after a reload waits its turn.
useSource.subscribe(({ source }, before) => {
  if (
    source &&
    source !== before.source &&
    (!source.restored || source.restored instanceof URLSearchParams)
  )
    openWorkspace('cluster');
});
