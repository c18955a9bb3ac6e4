import { RotateCw } from 'lucide-react';
import { countOf } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { type Run, useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';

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

function title({ status, result }: Run): string {
  if (result) return countOf(result.fit.model.components.length, 'cluster');
  if (status === 'fitting') return 'Fitting…';
  return status === 'cancelled' ? 'Cancelled' : 'No result';
}

function detail({ status, result, climb, candidates }: Run): string {
  if (result) {
    const mixture = `${familyOf(result.fit.model.family).name} mixture`;
    const tried = countOf(candidates.length, 'model');
    if (status === 'cancelled') return `${mixture}, the best of ${tried} finished before Cancel`;
    if (candidates.length === 1) return mixture;
    return `${mixture}, best of ${candidates.length} by ${result.criterion.toUpperCase()}`;
  }
  if (climb) {
    const clusters = countOf(climb.model.components.length, 'cluster');
    return `Trying ${clusters}, iteration ${Math.max(0, climb.trace.length - 1)}`;
  }
  return status === 'fitting' ? 'Choosing where to start' : 'No model was fitted.';
}
