/** The work that would be lost if the page were closed now. Only then does the browser ask first. */
import { create } from 'zustand';

export interface Unsaved {
  /** Why it could not be saved. Without this it is being saved. */
  failure?: { name: string; cause: string; isFull: boolean };
  /** The modelling workspace that it is open in, if any. */
  workspace?: string;
  saveNow(): void;
}

export const useUnsaved = create<Record<string, Unsaved>>(() => ({}));

export function saveAllNow(): void {
  for (const work of Object.values(useUnsaved.getState())) work.saveNow();
}

function askFirst(event: BeforeUnloadEvent): void {
  saveAllNow();
  event.preventDefault();
}

export function setUnsaved(key: string, work: Unsaved | undefined): void {
  const { [key]: before, ...others } = useUnsaved.getState();
  if (!work && !before) return;
  const all = work ? { ...others, [key]: work } : others;
  useUnsaved.setState(all, true);
  // A page that listens all the time is kept out of some browsers' back-and-forward cache.
  const listen = Object.keys(all).length > 0 ? 'addEventListener' : 'removeEventListener';
  window[listen]('beforeunload', askFirst as EventListener);
  // A hidden tab may be ended without a word.
  document[listen]('visibilitychange', saveAllNow);
}

/** Asks before a table whose autosave has failed is closed or replaced. */
export function mayCloseTable(workspace?: string): boolean {
  const failure = Object.values(useUnsaved.getState()).find(
    (work) => work.failure && work.workspace === workspace,
  )?.failure;
  return (
    !failure ||
    confirm(
      `Your latest work on ${failure.name} is not saved. To keep it, cancel and choose Export, then Project.\n\nClose it and lose that work?`,
    )
  );
}
