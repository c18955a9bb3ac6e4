import { useEffect, useId, useState } from 'react';
import { countOf } from '../../../data/format.ts';
import { showFailure } from '../../message.ts';
import { WORKSPACES } from '../../workspaces.ts';
import { useLastChange } from '../database/changes.ts';
import { forgetAutosave } from '../database/forget.ts';
import { measureRoom, useRoom } from '../database/room.ts';
import { type Listed, listAutosaves } from '../database/store.ts';
import { formatBytes } from '../format-bytes.ts';
import { storeFailure } from '../status.ts';
import './recent-list.css';

const FEWEST_TO_SEARCH = 8;
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Follows the changes that any tab makes. */
export function useListed(): Listed[] {
  const [listed, setListed] = useState<Listed[]>([]);
  useEffect(() => {
    let latest: Promise<Listed[]>;
    function refresh() {
      const listing = listAutosaves();
      latest = listing;
      void listing.then((found) => listing === latest && setListed(found));
    }
    refresh();
    return useLastChange.subscribe(refresh);
  }, []);
  return listed;
}

interface RecentListProps {
  listed: Listed[];
  onOpen?(id: string, workspace?: string): void;
}

function Row({ entry, onOpen }: Omit<RecentListProps, 'listed'> & { entry: Listed }) {
  const { id, workspace, name, savedAt, samples = 1, dataBytes } = entry;
  const lineId = useId();
  const line = [
    WORKSPACES.find((known) => known.id === workspace)?.name,
    samples > 1 && countOf(samples, 'sample'),
    savedAt && WHEN.format(savedAt),
    dataBytes && formatBytes(dataBytes),
  ];
  const words = (
    <>
      <strong className="truncate" title={name}>
        {name}
      </strong>
      <span id={lineId} className="hint">
        {line.filter(Boolean).join(' · ')}
      </span>
    </>
  );
  return (
    <li>
      {onOpen ? (
        <button
          type="button"
          className="recent-entry"
          aria-label={name}
          aria-describedby={lineId}
          onClick={() => onOpen(id, workspace)}
        >
          {words}
        </button>
      ) : (
        <div className="recent-entry">{words}</div>
      )}
      <button
        type="button"
        className="link-button"
        aria-label={`Forget ${name}`}
        aria-describedby={lineId}
        onClick={({ detail }) => {
          // The second half of a double click would fall on the row that has moved up.
          if (detail > 1) return;
          forgetAutosave(id).catch((error) => showFailure(storeFailure(error)));
        }}
      >
        Forget
      </button>
    </li>
  );
}

/** Autosaves, to go on with or to forget. */
export function RecentList({ listed, ...actions }: RecentListProps) {
  const [query, setQuery] = useState('');
  const sought = query.trim().toLowerCase();
  const found = listed.filter(({ name }) => name.toLowerCase().includes(sought));
  return (
    <div className="recent">
      {(listed.length >= FEWEST_TO_SEARCH || query) && (
        <input
          type="search"
          aria-label="Find an autosave"
          placeholder={`Find among ${listed.length} autosaves`}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <ul>
        {found.map((entry) => (
          <Row key={entry.id} entry={entry} {...actions} />
        ))}
      </ul>
      {found.length === 0 && <p className="hint">No name matches.</p>}
    </div>
  );
}

/** How far the autosaves can be relied on. */
export function RoomNote() {
  const { persistent } = useRoom();
  useEffect(() => void measureRoom(), []);
  return (
    <p className="hint">
      Each is kept with its data until you forget it.
      {!persistent &&
        ' The browser may clear them if the disk runs low, so export a project of what matters.'}
    </p>
  );
}
