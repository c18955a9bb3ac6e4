import { RotateCw } from 'lucide-react';

interface HeadlineProps {
  title: string;
  detail: string;
  /** While work goes on: the share that is done. */
  fraction?: number;
  onCancel: () => void;
  /** Given once work has stopped short. */
  onRetry?: () => void;
}

/** Heads a result, or the work towards one. */
export function Headline({ title, detail, fraction, onCancel, onRetry }: HeadlineProps) {
  return (
    <div className="headline">
      <h2 aria-live="polite">{title}</h2>
      {fraction !== undefined && (
        <button type="button" className="button" onClick={onCancel}>
          Cancel
        </button>
      )}
      {onRetry && (
        <button type="button" className="button" onClick={onRetry}>
          <RotateCw size={14} />
          Fit again
        </button>
      )}
      <p>{detail}</p>
      {fraction !== undefined && <progress value={fraction} aria-label="Fitting" />}
    </div>
  );
}
