import { searchBroadly } from '../controls/broad-search.ts';
import { useRun } from '../state/run.ts';

/** A way on, where a search of one rich kind of model has found no groups. */
export function OneClusterHint() {
  const applies = useRun(
    ({ status, best, candidates }) =>
      status === 'done' &&
      best?.model.components.length === 1 &&
      candidates.length > 1 &&
      candidates.every(({ family, structure }) => family === 'skew-t' && structure === 'VVV'),
  );
  if (!applies) return null;
  return (
    <p className="hint">
      One skewed cluster ranks first. With few rows, groups may show only in{' '}
      <button type="button" className="link-button" onClick={searchBroadly}>
        a search of simpler models
      </button>
      .
    </p>
  );
}
