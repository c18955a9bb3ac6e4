import { RotateCw } from 'lucide-react';
import { useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';
import { detail, title } from './sentences.ts';

export function Headline({ session }: { session: Session }) {
  const run = useRun();
  const { status, fraction } = run;
  return (
    <div className="headline">
      <h2 aria-live="polite">{title(run)}</h2>
      {status === 'fitting' && (
        <button type="button" className="button" onClick={session.cancel}>
          Cancel
        </button>
      )}
      {(status === 'cancelled' || status === 'failed') && (
        <button type="button" className="button" onClick={session.refit}>
          <RotateCw size={14} />
          Fit again
        </button>
      )}
      <p>{detail(run)}</p>
      {status === 'fitting' && <progress value={fraction} aria-label="Fitting" />}
    </div>
  );
}
