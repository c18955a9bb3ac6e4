import { History } from 'lucide-react';
import { Menu } from '../../parts/menu.tsx';
import { openAutosave } from '../reopen.ts';
import { RecentList, RoomNote, useListed } from './recent-list.tsx';

/** The autosaves of every workspace, to go on with or to forget. */
export function RecentMenu() {
  const listed = useListed();
  if (listed.length === 0) return null;

  const opener = (
    <>
      <History size={15} />
      Recent
    </>
  );
  return (
    <Menu label="Recent" opener={opener}>
      {() => (
        <>
          <RecentList listed={listed} onOpen={openAutosave} />
          <footer>
            <RoomNote />
          </footer>
        </>
      )}
    </Menu>
  );
}

/** For a user who has closed the browser and come back. */
export function LastWork() {
  const last = useListed().at(0);
  if (!last) return null;
  return (
    <button
      type="button"
      className="button"
      title={last.name}
      onClick={() => openAutosave(last.id, last.workspace)}
    >
      <History size={15} />
      Continue your last work
    </button>
  );
}
