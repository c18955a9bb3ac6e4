import { familyOf } from '../../../families/registry.ts';
import { formOf, nameOfModel } from '../../../mixture/em/problem.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { byCriterion } from '../../../mixture/search/criteria.ts';
import type { Candidate, CandidateName, Criterion, Fit } from '../../../mixture/types.ts';

/** Tells the candidates of one search apart. */
export function candidateKey({ family, structure, components, factors }: CandidateName): string {
  return `${family} ${structure} ${components}${factors ? ` ${factors}` : ''}`;
}

export function modelKey(model: MixtureModel): string {
  return candidateKey(nameOfModel(model));
}

/** Also tells a candidate's first fit from a better one that replaces it. */
export function fitKey({ model, logLik }: Fit): string {
  return `${modelKey(model)} ${logLik}`;
}

/** "Skew-t, VVV, 3". */
export function candidateTitle(name: CandidateName): string {
  return `${familyOf(name.family).name}, ${formOf(name)}, ${name.components}`;
}

/** Best first. Degenerate fits follow the sound ones, and failures come last. */
export function ranked(candidates: Candidate[], criterion: Criterion): Candidate[] {
  const compare = byCriterion(criterion);
  return candidates.toSorted(({ fit: a }, { fit: b }) =>
    a && b ? compare(a, b) : Number(!a) - Number(!b),
  );
}

export function fitOf(candidates: Candidate[], key: string | undefined): Fit | undefined {
  return candidates.find((candidate) => candidateKey(candidate) === key)?.fit;
}
