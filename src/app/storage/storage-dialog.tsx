import { useEffect, useId, useRef } from 'react';
import { clusteringShelf } from '../clustering/saving/store.ts';
import { modellingShelf } from '../modelling/saving/store.ts';
import { tabAutosave } from '../saving/bookmarks.ts';
import { RecentList, useListed } from '../saving/recent-list.tsx';
import type { Catalogue } from '../saving/shelf.ts';
import { useUnsaved } from '../saving/unsaved.ts';
import { modellingId, WORKSPACES } from '../workspaces.ts';

const CATALOGUES = WORKSPACES.flatMap(({ id, name }): [string, Catalogue][] => {
  if (id === 'cluster') return [[name, clusteringShelf]];
  return modellingId(id) ? [[name, modellingShelf(id)]] : [];
});

function Section({ name, catalogue }: { name: string; catalogue: Catalogue }) {
  const listed = useListed(catalogue).filter(({ id }) => id !== tabAutosave(catalogue.workspace));
  if (listed.length === 0) return null;
  return (
    <section aria-label={name}>
      <h3 className="section-heading">{name}</h3>
      <RecentList catalogue={catalogue} listed={listed} />
    </section>
  );
}

/** Every workspace's other autosaves, to be forgotten without closing the work that needs their room. */
export function StorageDialog({ onClose }: { onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const hasFailed = useUnsaved((all) => Object.values(all).some(({ failure }) => failure));
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className="storage-dialog" aria-labelledby={heading} onClose={onClose}>
      <h2 id={heading}>Make room</h2>
      <p>
        Forgetting an autosave deletes it for good, with its copy of the data. Your own files and
        exported projects stay as they are.
      </p>
      <div>
        {CATALOGUES.map(([name, catalogue]) => (
          <Section key={name} name={name} catalogue={catalogue} />
        ))}
        <p className="storage-empty">
          There are no other autosaves. Free some disk space, or export a project.
        </p>
      </div>
      <footer>
        <p className="hint" role="status">
          {hasFailed
            ? 'Your open work is saved as soon as it fits.'
            : 'No work is waiting for room.'}
        </p>
        <button type="button" className="button" onClick={() => dialog.current?.close()}>
          Done
        </button>
      </footer>
    </dialog>
  );
}
