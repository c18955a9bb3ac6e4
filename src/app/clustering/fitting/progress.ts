import { nameOfModel } from '../../../mixture/em/problem.ts';
import type { Progress } from '../../../mixture/types.ts';
import { candidateKey } from '../state/candidates.ts';
import type { Run } from '../state/run.ts';

export interface Followed extends Pick<Run, 'fraction' | 'candidates' | 'climb'> {
  /** The key of the candidate that the plots follow, until it finishes. */
  following?: string;
}

/** Several candidates climb at once. Following one at a time keeps the plots from flickering. */
export function follow(state: Followed, event: Progress): Followed {
  const next = { ...state, fraction: Math.max(state.fraction, event.fraction) };
  if (event.kind === 'candidate') {
    const key = candidateKey(event.candidate);
    const others = state.candidates.filter((candidate) => candidateKey(candidate) !== key);
    next.candidates = [...others, event.candidate];
    if (state.following === key) next.following = undefined;
  } else if (event.kind === 'climbing') {
    const key = candidateKey(nameOfModel(event.model));
    next.following ??= key;
    if (next.following === key) next.climb = event;
  }
  return next;
}
