/** What the first screen must know of autosaves before it loads any code for them. */
const TAB_KEY = 'skewmix-autosave';
const WORKSPACE_KEY = 'skewmix-workspace';
const ANY_KEY = 'skewmix-has-autosaves';

const tabKey = (workspace?: string) => (workspace ? `${TAB_KEY}-${workspace}` : TAB_KEY);

type Area = 'sessionStorage' | 'localStorage';

function read(area: Area, key: string): string | undefined {
  try {
    return window[area].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

function write(area: Area, key: string, value: string | undefined): void {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, value);
  } catch {
    // A browser that refuses this refuses IndexedDB too, and that is reported.
  }
}

/** The autosave that this tab goes back to after a reload. */
export const tabAutosave = (workspace?: string) => read('sessionStorage', tabKey(workspace));
export const setTabAutosave = (id: string | undefined, workspace?: string) =>
  write('sessionStorage', tabKey(workspace), id);

/** The modelling workspace that this tab shows after a reload. */
export const tabWorkspace = () => read('sessionStorage', WORKSPACE_KEY);
export const setTabWorkspace = (id: string | undefined) =>
  write('sessionStorage', WORKSPACE_KEY, id);

/** Whether the clustering has ever had one. */
export const hasAutosaves = () => read('localStorage', ANY_KEY) !== undefined;
export const noteAutosave = () => write('localStorage', ANY_KEY, 'yes');
