import { History } from 'lucide-react';
import { useCallback, useEffect, useState } from 'react';
import { showFailure } from '../../message.ts';
import { Menu, MenuItem } from '../../parts/menu.tsx';
import { storeFailure } from '../../saving/status.ts';
import { forgetAutosaves } from './autosave.ts';
import { openAutosave } from './reopen.ts';
import { type Listed, listAutosaves } from './store.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The autosaves in this browser, to go on with or to forget. */
export function RecentMenu() {
  const [listed, setListed] = useState<Listed[]>([]);
  // A store that cannot be listed has nothing to offer; it is reported when a table is opened.
  const refresh = useCallback(() => void listAutosaves().then(setListed, () => setListed([])), []);
  useEffect(refresh, [refresh]);
  if (listed.length === 0) return null;

  const forget = (id: string) =>
    forgetAutosaves([id]).then(refresh, (error) => showFailure(storeFailure(error)));
  const opener = (
    <>
      <History size={15} />
      Recent
    </>
  );
  return (
    <Menu label="Recent" opener={opener} onOpen={refresh}>
      {(menu) => (
        <>
          {listed.map(({ id, name, savedAt }) => (
            <div key={id} className="menu-row">
              <MenuItem
                menu={menu}
                name={name}
                line={savedAt ? WHEN.format(savedAt) : ''}
                onChoose={() => openAutosave(id)}
              />
              <button
                type="button"
                className="link-button"
                aria-label={`Forget ${name}`}
                onClick={() => forget(id)}
              >
                Forget
              </button>
            </div>
          ))}
          <footer>
            <p className="hint">Your latest analyses are kept in this browser, with their data.</p>
          </footer>
        </>
      )}
    </Menu>
  );
}
