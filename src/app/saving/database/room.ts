/** How much the browser will keep, and whether it promises to. On plain HTTP it tells neither. */
import { create } from 'zustand';

const NEARLY_FULL = 0.8;

interface Room {
  usage?: number;
  quota?: number;
  /** The browser will not clear the storage by itself. */
  persistent?: boolean;
}

export const useRoom = create<Room>(() => ({}));

export const isNearlyFull = ({ usage = 0, quota }: Room) =>
  quota !== undefined && usage > NEARLY_FULL * quota;

export async function measureRoom(): Promise<void> {
  try {
    const { usage, quota } = await navigator.storage.estimate();
    useRoom.setState({ usage, quota, persistent: await navigator.storage.persisted() });
  } catch {
    // Then a full store shows only when a save fails.
  }
}

let hasAsked = false;

/** Once a visit, and only when there is work to keep, since some browsers put the question to the user. */
export function askToPersist(): void {
  if (hasAsked) return;
  hasAsked = true;
  navigator.storage?.persist?.().then(
    (persistent) => useRoom.setState({ persistent }),
    () => {},
  );
}
