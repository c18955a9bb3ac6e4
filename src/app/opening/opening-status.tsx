import { FailureToast } from '../parts/failure-toast.tsx';
import { isWhereReadingBegan, useWorkspace } from '../workspaces.ts';
import { inPageWords } from './page-words.ts';
import { ReadingButton } from './reading/reading-button.tsx';
import { dismissOpening, useSource } from './source.ts';

/** The progress of the file being read, or why it could not be. */
export function OpeningStatus() {
  const reading = useSource((state) => state.reading);
  const failure = useSource((state) => state.failure);
  const refused = useSource((state) => state.refused);
  const belongsHere = isWhereReadingBegan(useWorkspace());
  if (reading) {
    return (
      <div className="toast toast-reading">
        <span className="truncate" role="status">
          Reading {reading.name}
        </span>
        <progress value={reading.fraction} aria-label="Reading" />
        <button type="button" className="button" onClick={dismissOpening}>
          Cancel
        </button>
      </div>
    );
  }
  if (!failure || !belongsHere) return null;
  const remedy = refused && (
    <ReadingButton source={refused} label="Choose how to read it" className="button" />
  );
  return <FailureToast message={inPageWords(failure)} remedy={remedy} onDismiss={dismissOpening} />;
}
