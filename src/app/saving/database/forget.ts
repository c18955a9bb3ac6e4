import { saveAllNow } from '../unsaved.ts';
import { announce } from './changes.ts';
import { measureRoom } from './room.ts';
import { removeAutosave } from './store.ts';

/** Deletes an autosave at the user's word. What could not be saved may now fit. */
export async function forgetAutosave(id: string): Promise<void> {
  await removeAutosave(id);
  announce({ id, forgotten: true });
  saveAllNow();
  void measureRoom();
}
