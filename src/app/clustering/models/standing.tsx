import type { Criterion, Fit } from '../../../mixture/types.ts';
import { fixed } from '../../words.ts';

const DEGENERATE =
  'A component collapsed or emptied, which flatters the score. Such fits rank last.';

/** How far a fit falls short of the best. */
export function Standing({ fit, best, criterion }: { fit: Fit; best: Fit; criterion: Criterion }) {
  if (fit.degenerate)
    return (
      <span className="tag" title={DEGENERATE}>
        degenerate
      </span>
    );
  return fit === best ? 'best' : `+${fixed(fit[criterion] - best[criterion], 1)}`;
}
