import { X } from 'lucide-react';
import { lazy, Suspense, useEffect, useState } from 'react';
import { fullListOf } from '../../../data/format.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { Notice } from '../../parts/notice.tsx';
import { isNearlyFull, useRoom } from '../database/room.ts';
import { saveAllNow, type Unsaved, useUnsaved } from '../unsaved.ts';
import './storage.css';

const StorageDialog = lazy(async () => ({
  default: (await import('./storage-dialog.tsx')).StorageDialog,
}));

const NEARLY_FULL =
  'This browser’s storage is nearly full, and autosave may soon fail. Forget the autosaves that you no longer need.';

function failureWords(failures: NonNullable<Unsaved['failure']>[]): string {
  const names = fullListOf([...new Set(failures.map(({ name }) => name))]);
  const causes = [...new Set(failures.map(({ cause }) => cause))].join(' ');
  return `Your latest work on ${names} is not saved. ${causes} To keep it, choose Export, then Project.`;
}

/** A strip under the header, for as long as work cannot be saved or room is short. */
export function StorageNotice() {
  const failures = Object.values(useUnsaved()).flatMap(({ failure }) => failure ?? []);
  const isShort = useRoom(isNearlyFull);
  const [dismissed, setDismissed] = useState<string>();
  const [isFreeing, setFreeing] = useState(false);
  const hasFailed = failures.length > 0;
  const words = hasFailed ? failureWords(failures) : isShort && NEARLY_FULL;
  useEffect(() => {
    if (!words) setDismissed(undefined);
  }, [words]);

  return (
    <>
      {words && words !== dismissed && (
        <div className="storage-notice" role={hasFailed ? undefined : 'status'}>
          <Notice tone={hasFailed ? 'danger' : 'warning'}>{words}</Notice>
          {(!hasFailed || failures.some(({ isFull }) => isFull)) && (
            <button
              type="button"
              className="button"
              aria-haspopup="dialog"
              onClick={() => setFreeing(true)}
            >
              Make room
            </button>
          )}
          {hasFailed && (
            <button type="button" className="button" onClick={saveAllNow}>
              Save again
            </button>
          )}
          <button
            type="button"
            className="icon-button"
            aria-label="Dismiss"
            onClick={() => setDismissed(words)}
          >
            <X size={14} />
          </button>
        </div>
      )}
      {isFreeing && (
        <ErrorBoundary>
          <Suspense>
            <StorageDialog onClose={() => setFreeing(false)} />
          </Suspense>
        </ErrorBoundary>
      )}
    </>
  );
}
