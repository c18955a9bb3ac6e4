/** What the first screen must know of autosaves before it loads any code for them. */
const TAB_KEY = 'skewmix-autosave';
const WORKSPACE_KEY = 'skewmix-workspace';

const tabKey = (workspace: string) =>
  workspace === 'cluster' ? TAB_KEY : `${TAB_KEY}-${workspace}`;

function read(key: string): string | undefined {
  try {
    return sessionStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

function write(key: string, value: string | undefined): void {
  try {
    if (value === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, value);
  } catch {
    // A browser that refuses this refuses IndexedDB too, and that is reported.
  }
}

/** The autosave that this tab goes back to after a reload. */
export const tabAutosave = (workspace: string) => read(tabKey(workspace));
export const setTabAutosave = (id: string | undefined, workspace: string) =>
  write(tabKey(workspace), id);

/** The modelling workspace that this tab shows after a reload. */
export const tabWorkspace = () => read(WORKSPACE_KEY);
export const setTabWorkspace = (id: string | undefined) => write(WORKSPACE_KEY, id);

/** Whether any release has made a database here. */
export async function mayHaveAutosaves(): Promise<boolean> {
  try {
    return (await indexedDB.databases()).some(({ name }) => name?.startsWith('skewmix'));
  } catch {
    return false;
  }
}
