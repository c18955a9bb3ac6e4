/** A tab writes only to an autosave whose lock it holds, so two tabs never overwrite each other. */
const lockName = (id: string) => `skewmix-autosave-${id}`;

/** Pages served without HTTPS from another machine have no locks. */
const locks = (): LockManager | undefined => navigator.locks;

/** Resolves to whether the autosave is now this tab's. It stays so until `until` aborts. */
export function claim(id: string, until: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const holding = locks()?.request(lockName(id), { ifAvailable: true }, async (lock) => {
      resolve(lock !== null);
      if (lock && !until.aborted)
        await new Promise((release) => until.addEventListener('abort', release));
    });
    if (holding) holding.catch(() => resolve(false));
    else resolve(false);
  });
}

/** Those of `ids` that no tab has open. */
export async function unclaimed(ids: string[]): Promise<string[]> {
  const { held = [] } = (await locks()?.query()) ?? {};
  return ids.filter((id) => !held.some(({ name }) => name === lockName(id)));
}

export function freshId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
