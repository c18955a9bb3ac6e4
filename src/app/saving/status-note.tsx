import { showFailure } from '../message.ts';
import type { Saver } from './saver.ts';
import { type AutosaveStatus, storeFailure } from './status.ts';
import type { DataFile } from './work.ts';

const WORDS: Record<AutosaveStatus, string> = {
  saving: 'Saving in this browser…',
  saved: 'Autosaved in this browser, with its data.',
  failed: 'Autosave failed. Export a project to keep your work.',
  off: 'Forgotten. This table is no longer autosaved.',
};

export function StatusNote({ saver }: { saver: Pick<Saver<DataFile>, 'useStatus' | 'forget'> }) {
  const status = saver.useStatus();
  const forget = () => saver.forget().catch((error) => showFailure(storeFailure(error)));
  return (
    <p className="hint">
      {WORDS[status]}{' '}
      {status !== 'off' && (
        <button type="button" className="link-button" onClick={forget}>
          Forget
        </button>
      )}
    </p>
  );
}
