import { X } from 'lucide-react';
import { Notice } from '../parts/notice.tsx';
import { dismissOpening, useSource } from './source.ts';

/** The progress of the file being read, or why it could not be. */
export function OpeningStatus() {
  const reading = useSource((state) => state.reading);
  const failure = useSource((state) => state.failure);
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
  if (!failure) return null;
  return (
    <div className="toast toast-failure">
      <Notice tone="danger">{failure}</Notice>
      <button type="button" className="icon-button" aria-label="Dismiss" onClick={dismissOpening}>
        <X size={14} />
      </button>
    </div>
  );
}
