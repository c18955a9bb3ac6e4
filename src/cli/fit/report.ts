import type { ColumnTransform } from '../../cytometry/transforms/transform.ts';
import { countOf } from '../../data/format.ts';
import type { Agreement } from '../../data/labels/agreement.ts';
import { nameOfModel } from '../../mixture/em/problem.ts';
import { rowsFitted } from '../../mixture/rows/completeness.ts';
import type { Candidate, Criterion, RowCounts, Search } from '../../mixture/types.ts';
import { type Uncertainty, uncertaintyWarnings } from './uncertainty.ts';

export interface FitResult {
  counts: RowCounts;
  compensated: boolean;
  outsideGate: number;
  unsteadyEvents?: number;
  marginEvents: number;
  search: Search;
  criterion: Criterion;
  /** Each component's population, from 0, if they were merged. */
  groups: number[] | undefined;
  sizes: number[];
  transforms: ColumnTransform[];
  agreement: Agreement | undefined;
  uncertainty: Uncertainty;
  notes: string[];
}

/** The JSON of `skewmix fit`. Scripts rely on every field, so each is named here on purpose. */
export function reportOf(result: FitResult) {
  const { counts, search, agreement } = result;
  const { best } = search;
  const { family, structure, columns, components } = best.model;
  const rows = rowsFitted(best, counts);
  return {
    family,
    structure,
    components: components.length,
    factors: nameOfModel(best.model).factors,
    populations: result.groups && result.sizes.length,
    populationOfComponent: result.groups?.map((group) => group + 1),
    rows,
    incompleteRows: counts.complete + counts.partial + counts.empty - rows,
    outsideGate: result.outsideGate,
    unsteadyEvents: result.unsteadyEvents,
    marginEvents: result.marginEvents,
    compensated: result.compensated,
    columns,
    transforms: result.transforms,
    logLik: best.logLik,
    parameters: best.parameters,
    bic: best.bic,
    aic: best.aic,
    icl: best.icl,
    converged: best.converged,
    iterations: best.iterations,
    passes: best.passes,
    starts: best.starts,
    trace: best.trace,
    seconds: search.seconds,
    sizes: result.sizes,
    model: best.model,
    standardErrors: result.uncertainty.standardErrors,
    intervals: result.uncertainty.intervals,
    candidates: search.candidates.map(reportCandidate),
    warnings: warningsOf(result),
    agreement: scoresOf(agreement),
    count: best.found && {
      sureness: best.found.count,
      votes: best.found.votes,
      voters: best.found.voters,
    },
  };
}

export function scoresOf(agreement: Agreement | undefined) {
  if (!agreement) return undefined;
  const { ari, fMeasure, misclassified, scored } = agreement;
  return { ari, fMeasure, misclassified, scored };
}

function reportCandidate({ fit, ...candidate }: Candidate) {
  const { family, structure, components, factors, clusters, failure } = candidate;
  const name = { family, structure, components, factors };
  if (!fit) return { ...name, failure };
  const { logLik, parameters, bic, aic, icl, converged, degenerate } = fit;
  const scores = { logLik, parameters, bic, aic, icl, converged, degenerate };
  return { ...name, clusters, votes: fit.found?.votes, ...scores };
}

export function warningsOf({ counts, search, agreement, uncertainty, notes }: FitResult): string[] {
  const { missing, factors } = search.best.model;
  const warnings = [
    ...notes,
    ...missingCellNotes(
      counts,
      missing || search.best.found ? 'Fitted too' : 'Left out of the fit',
    ),
  ];
  if (factors?.centre.some(Boolean) && !search.best.found)
    warnings.push('The columns were centred on their means. --no-centre turns this off.');
  if (agreement?.scored === 0) warnings.push('No row has a label, so nothing is scored.');
  return [
    ...warnings,
    ...[...search.warnings, ...search.best.warnings].map((w) => w.message),
    ...uncertaintyWarnings(uncertainty),
  ];
}

export function missingCellNotes({ partial, empty }: RowCounts, lead = 'Incomplete'): string[] {
  const notes: string[] = [];
  if (partial > 0) {
    notes.push(
      `${lead}: ${countOf(partial, 'row')} with missing cells, assigned from the cells that are there.`,
    );
  }
  if (empty > 0) {
    notes.push(`Left out, as cluster 0: ${countOf(empty, 'row')} missing in every fitted column.`);
  }
  return notes;
}
