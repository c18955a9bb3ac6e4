/** What the first screen must know of autosaves before it loads any code for them. */
const TAB_KEY = 'skewmix-autosave';
const ANY_KEY = 'skewmix-has-autosaves';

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
export const tabAutosave = () => read('sessionStorage', TAB_KEY);
export const setTabAutosave = (id: string | undefined) => write('sessionStorage', TAB_KEY, id);

export const hasAutosaves = () => read('localStorage', ANY_KEY) !== undefined;
export const setHasAutosaves = (any: boolean) =>
  write('localStorage', ANY_KEY, any ? 'yes' : undefined);
