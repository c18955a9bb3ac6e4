import { countOf, formatCount, formatNumber } from '../../data/format.ts';
import type { Agreement } from '../../data/labels/agreement.ts';
import { formOf, nameOfModel } from '../../mixture/em/problem.ts';
import { componentMoments } from '../../mixture/model/moments.ts';
import { rowsFitted } from '../../mixture/rows/completeness.ts';
import type { Candidate } from '../../mixture/types.ts';
import { aligned } from '../terminal.ts';
import type { FitResult } from './report.ts';
import { titleOf } from './uncertainty.ts';

const CANDIDATES_SHOWN = 10;
const LABELS_SHOWN = 40;

/** What `skewmix fit` prints for people. */
export function summaryOf(result: FitResult): string {
  const sections = [
    headline(result),
    result.groups ? populationTable(result, result.groups) : clusterTable(result),
  ];
  if (result.search.candidates.length > 1) sections.push(candidateTable(result));
  if (result.agreement?.scored) sections.push(agreementSection(result.agreement));
  return sections.join('\n\n');
}

function headline({ counts, search: { best, seconds } }: FitResult): string {
  const { family, components, columns } = best.model;
  const criteria = `BIC ${best.bic.toFixed(2)}, ICL ${best.icl.toFixed(2)}, AIC ${best.aic.toFixed(2)}`;
  return [
    `${countOf(components.length, `${family} component`)} (${formOf(nameOfModel(best.model))}), fitted to ${countOf(rowsFitted(best, counts), 'row')} and ${countOf(columns.length, 'column')} in ${formatNumber(seconds, 2)} s`,
    `Log-likelihood ${best.logLik.toFixed(2)} with ${countOf(best.parameters, 'parameter')}; ${criteria}`,
    `${best.converged ? 'Converged' : 'Stopped without converging'} after ${countOf(best.iterations, 'iteration')}`,
  ].join('\n');
}

function clusterTable({ search, sizes, transforms }: FitResult): string {
  const { model } = search.best;
  const { components } = model;
  const moments = componentMoments(model);
  const rows = [
    ['cluster', ...sizes.map((_, k) => String(k + 1))],
    ['rows', ...sizes.map((size) => formatCount(size))],
    ['weight', ...components.map(({ weight }) => formatNumber(weight, 3))],
  ];
  if (components[0].nu !== undefined) {
    rows.push(['nu', ...components.map(({ nu }) => formatNumber(nu ?? NaN, 3))]);
  }
  const titles = model.factors
    ? components[0].location.map((_, k) => `factor ${k + 1}`)
    : transforms.map(titleOf);
  for (const [j, title] of titles.entries())
    rows.push([`mean ${title}`, ...moments.map(({ mean }) => formatNumber(mean?.[j] ?? NaN))]);
  return aligned(rows);
}

function populationTable({ sizes }: FitResult, groups: number[]): string {
  const rows = sizes.map((size, k) => [
    String(k + 1),
    formatCount(size),
    groups.flatMap((group, g) => (group === k ? [g + 1] : [])).join(' '),
  ]);
  return aligned([['population', 'rows', 'components'], ...rows]);
}

function candidateTable({ search, criterion }: FitResult): string {
  const rank = ({ fit }: Candidate) => (!fit ? 2 : Number(fit.degenerate));
  const score = ({ fit }: Candidate) => fit?.[criterion] ?? 0;
  const remark = ({ fit }: Candidate) => {
    if (!fit) return 'failed';
    if (fit.degenerate) return 'degenerate';
    return fit.converged ? '' : 'not converged';
  };
  const ranked = search.candidates.toSorted((a, b) => rank(a) - rank(b) || score(a) - score(b));
  const rows = ranked
    .slice(0, CANDIDATES_SHOWN)
    .map((candidate) => [
      candidate.family,
      formOf(candidate),
      String(candidate.components),
      candidate.fit?.logLik.toFixed(2) ?? '',
      candidate.fit?.[criterion].toFixed(2) ?? '',
      remark(candidate),
    ]);
  const header = [
    'family',
    'structure',
    'components',
    'log-likelihood',
    criterion.toUpperCase(),
    '',
  ];
  return `${countOf(ranked.length, 'model')} tried, best first:\n${aligned([header, ...rows], 2)}`;
}

export function agreementSection(agreement: Agreement): string {
  const { ari, fMeasure, misclassified, scored, labels, counts } = agreement;
  const scores = `Against the labels: ARI ${ari.toFixed(3)}, F-measure ${fMeasure.toFixed(3)}, ${formatCount(misclassified)} of ${countOf(scored, 'row')} misclassified`;
  if (labels.length > LABELS_SHOWN) return scores;
  const first = counts.some(([leftOut]) => leftOut > 0) ? 0 : 1;
  const header = ['cluster', ...counts[0].map((_, k) => (k ? String(k) : 'left out')).slice(first)];
  const rows = labels.map((label, i) => [
    label,
    ...counts[i].slice(first).map((n) => formatCount(n)),
  ]);
  return `${scores}\n${aligned([header, ...rows])}`;
}
