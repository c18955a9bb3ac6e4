import { History } from 'lucide-react';
import { Menu } from '../../parts/menu.tsx';
import { RecentList, RoomNote, useListed } from '../../saving/recent-list.tsx';
import { openAutosave } from './reopen.ts';
import { clusteringShelf } from './store.ts';

/** The autosaves in this browser, to go on with or to forget. */
export function RecentMenu() {
  const listed = useListed(clusteringShelf);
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
          <RecentList catalogue={clusteringShelf} listed={listed} onOpen={openAutosave} />
          <footer>
            <RoomNote />
          </footer>
        </>
      )}
    </Menu>
  );
}
