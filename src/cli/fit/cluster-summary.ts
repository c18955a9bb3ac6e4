/** What `skewmix cluster` prints for people. */
import { countOf, formatCount, formatNumber, listOf } from '../../data/format.ts';
import { countSentence } from '../../mixture/groups/count-sentence.ts';
import { sum } from '../../numerics/vector.ts';
import { aligned, printable } from '../terminal.ts';
import type { FitResult } from './report.ts';
import { agreementSection, summaryOf } from './summary.ts';

export function clusterSummaryOf(result: FitResult, sentences: string[]): string {
  const { search, sizes, agreement } = result;
  const { found, model } = search.best;
  if (!found) return summaryOf(result);
  const others = search.candidates.slice(1).map(({ clusters }) => String(clusters));
  const head = [
    `${countOf(sizes.length, 'cluster')} in ${countOf(sum(sizes), 'row')} and ${countOf(model.columns.length, 'column')}, found in ${formatNumber(search.seconds, 2)} s`,
    countSentence(found) +
      (others.length > 0 ? ` Also possible, with --clusters: ${listOf(others)}.` : ''),
  ];
  const table = sizesTable(sizes)
    .split('\n')
    .map((line, i) => `${line}  ${printable(sentences[i - 1] ?? '')}`.trimEnd());
  const sections = [head.join('\n'), table.join('\n')];
  if (agreement?.scored) sections.push(agreementSection(agreement));
  return sections.join('\n\n');
}

export function sizesTable(sizes: number[], names?: string[]): string {
  const lines = sizes.map((size, k) => [
    `${k + 1} ${names?.[k] ?? ''}`.trim(),
    formatCount(size),
    formatNumber((100 * size) / sum(sizes), 3),
  ]);
  return aligned([['cluster', 'rows', '%'], ...lines]);
}
