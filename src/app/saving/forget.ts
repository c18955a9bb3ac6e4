import { announce } from './changes.ts';
import { measureRoom } from './room.ts';
import type { Catalogue } from './shelf.ts';
import { saveAllNow } from './unsaved.ts';

/** Deletes an autosave at the user's word. What could not be saved may now fit. */
export async function forgetAutosave(catalogue: Catalogue, id: string): Promise<void> {
  await catalogue.remove([id]);
  announce({ id, forgotten: true });
  saveAllNow();
  void measureRoom();
}
