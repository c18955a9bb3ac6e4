/** A tab claims the autosave that it works in, so that another tab which opens it makes a copy. */
const claimName = (id: string) => `skewmix-autosave-${id}`;

type Release = () => void;

function lock(locks: LockManager, name: string): Promise<Release | undefined> {
  return new Promise((resolve) => {
    locks
      .request(name, { ifAvailable: true }, (granted) =>
        granted ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      .catch(() => resolve(undefined));
  });
}

/** A mark that a crash leaves behind costs one copy of the autosave, and no work. */
function mark(name: string): Release | undefined {
  const token = freshId();
  const set = () => localStorage.getItem(name) ?? localStorage.setItem(name, token);
  const clear = () => localStorage.getItem(name) === token && localStorage.removeItem(name);
  try {
    if (set()) return undefined;
  } catch {
    return undefined;
  }
  addEventListener('pagehide', clear);
  addEventListener('pageshow', set);
  return () => {
    removeEventListener('pagehide', clear);
    removeEventListener('pageshow', set);
    clear();
  };
}

/** Resolves to nothing if another tab has the claim. Pages on plain HTTP have no locks. */
export async function claim(id: string): Promise<Release | undefined> {
  return navigator.locks ? lock(navigator.locks, claimName(id)) : mark(claimName(id));
}

export function freshId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
