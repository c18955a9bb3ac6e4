import { closeDialog, Dialog } from '../../parts/dialog.tsx';
import { tabAutosave } from '../bookmarks.ts';
import { useUnsaved } from '../unsaved.ts';
import { RecentList, useListed } from './recent-list.tsx';

/** Every workspace's other autosaves, to be forgotten without closing the work that needs their room. */
export function StorageDialog({ onClose }: { onClose(): void }) {
  const hasFailed = useUnsaved((all) => Object.values(all).some(({ failure }) => failure));
  const others = useListed().filter(
    ({ id, workspace }) => !workspace || id !== tabAutosave(workspace),
  );
  return (
    <Dialog title="Make room" className="storage-dialog" onClose={onClose}>
      <p>
        Forgetting an autosave deletes it for good, with its copy of the data. Your own files and
        exported projects stay as they are.
      </p>
      <div>
        {others.length > 0 ? (
          <RecentList listed={others} />
        ) : (
          <p>There are no other autosaves. Free some disk space, or export a project.</p>
        )}
      </div>
      <footer>
        <p className="hint" role="status">
          {hasFailed
            ? 'Your open work is saved as soon as it fits.'
            : 'No work is waiting for room.'}
        </p>
        <button type="button" className="button" onClick={closeDialog}>
          Done
        </button>
      </footer>
    </Dialog>
  );
}
