import { byCriterion } from '../../../mixture/ranking.ts';
import type { Candidate, Criterion, Fit, MixtureModel, Progress } from '../../../mixture/types.ts';
import type { Run } from './run.ts';

export interface Followed extends Pick<Run, 'fraction' | 'candidates' | 'climb'> {
  /** The name of the candidate that the plots follow, until it finishes. */
  following?: string;
}

const candidateName = ({ family, structure, components }: Candidate) =>
  `${family} ${structure} ${components}`;

const modelName = ({ family, structure, components }: MixtureModel) =>
  `${family} ${structure} ${components.length}`;

/** Several candidates climb at once. Following one at a time keeps the plots from flickering. */
export function follow(state: Followed, event: Progress): Followed {
  const next = { ...state, fraction: Math.max(state.fraction, event.fraction) };
  if (event.kind === 'candidate') {
    next.candidates = [...state.candidates, event.candidate];
    if (state.following === candidateName(event.candidate)) next.following = undefined;
  } else {
    next.following ??= modelName(event.model);
    if (next.following === modelName(event.model)) next.climb = event;
  }
  return next;
}

/** The winner among the candidates of an unfinished search. */
export function bestSoFar(candidates: Candidate[], criterion: Criterion): Fit | undefined {
  return candidates.flatMap(({ fit }) => fit ?? []).sort(byCriterion(criterion))[0];
}
