import type { Criterion, Fit } from '../../../mixture/types.ts';
import { Term } from '../../parts/term.tsx';
import { fixed } from '../../words.ts';

/** How far a fit falls short of the best. */
export function Standing({ fit, best, criterion }: { fit: Fit; best: Fit; criterion: Criterion }) {
  if (fit.degenerate) return <DegenerateTag />;
  return fit === best ? 'best' : `+${fixed(fit[criterion] - best[criterion], 1)}`;
}

export function DegenerateTag() {
  return (
    <span className="tag">
      <Term of="degenerate">degenerate</Term>
    </span>
  );
}
