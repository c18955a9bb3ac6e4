import { countOf } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { formOf, nameOfFit } from '../../../mixture/em/problem.ts';
import { byCriterion } from '../../../mixture/search/criteria.ts';
import type { Candidate, CandidateName, Criterion, Fit } from '../../../mixture/types.ts';

/** Tells the candidates of one search apart. Projects store it, so its first three words must stay. */
export function candidateKey(name: CandidateName): string {
  const { family, structure, components, factors, clusters } = name;
  return [family, structure, components, factors, clusters && `k${clusters}`]
    .filter(Boolean)
    .join(' ');
}

export function candidateKeyOf(fit: Fit): string {
  return candidateKey(nameOfFit(fit));
}

/** Also tells a candidate's first fit from a better one that replaces it. */
export function fitKey(fit: Fit): string {
  return `${candidateKeyOf(fit)} ${fit.logLik}`;
}

/** "Skew-t, VVV, 3", or "3 clusters" for an answer of the automatic method. */
export function candidateTitle(name: CandidateName): string {
  if (name.clusters) return countOf(name.clusters, 'cluster');
  return `${familyOf(name.family).name}, ${formOf(name)}, ${name.components}`;
}

/** The automatic method's answer, if the candidates are its own. The runners-up follow that one. */
export function foundAnswer([first]: Candidate[]): Fit | undefined {
  return first?.fit?.found && first.fit;
}

/** Best first. Degenerate fits follow the sound ones, and failures come last. */
export function ranked(candidates: Candidate[], criterion: Criterion): Candidate[] {
  if (foundAnswer(candidates)) return candidates;
  const compare = byCriterion(criterion);
  return candidates.toSorted(({ fit: a }, { fit: b }) =>
    a && b ? compare(a, b) : Number(!a) - Number(!b),
  );
}

export function fitOf(candidates: Candidate[], key: string | undefined): Fit | undefined {
  return candidates.find((candidate) => candidateKey(candidate) === key)?.fit;
}
