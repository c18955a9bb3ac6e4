import type { PopulationStatistics } from '../../../cytometry/markers/populations.ts';
import { formatCount, formatNumber } from '../../../data/format.ts';
import { accuracyOf } from '../../../mixture/training/accuracy.ts';
import { scoreText } from '../../../mixture/training/words.ts';
import type { Candidate, Criterion, Learnt } from '../../../mixture/types.ts';
import { html, type Markup } from '../../export/html.ts';
import { cautions, image, reportPage, table } from '../../export/report-page.ts';
import type { CommandLine } from '../../export/script.ts';
import type { Theme } from '../../plot/theme.ts';
import { fixed, percent } from '../../words.ts';
import type { ComparisonReport } from '../compare/report.ts';
import { candidateTitle, foundAnswer, ranked } from '../state/candidates.ts';
import type { Methods } from './methods.ts';

const MOST_MODELS = 10;

export interface Report {
  name: string;
  headline: string;
  warnings: string[];
  /** What sets each cluster apart. */
  sentences: string[];
  trust: string;
  figures: { caption: string; svg: string }[];
  statistics: PopulationStatistics;
  /** A line for each. */
  gates?: string[][];
  comparison?: ComparisonReport;
  candidates: Candidate[];
  criterion: Criterion;
  methods: Methods;
  command: CommandLine;
}

function populations({ statistics, sentences, trust }: Report, theme: Theme): Markup {
  const { markers, populations, parentRows, totalRows } = statistics;
  const wholes =
    parentRows < totalRows
      ? { '% of parent': parentRows, '% of total': totalRows }
      : { Share: totalRows };
  const labels = populations.map(
    ({ number, name, colour }) =>
      html`<span class="swatch" style="background:${theme.cluster(colour)}"></span>${number} ${name}`,
  );
  const sizes = populations.map(({ count }, k) => [
    labels[k],
    formatCount(count),
    ...Object.values(wholes).map((whole) => percent(count / whole)),
  ]);
  const medians = populations.map(({ profiles }, k) => [
    labels[k],
    ...profiles.map(({ median }) => formatNumber(median)),
  ]);
  return html`<h2>Clusters</h2>
${table(['Cluster', 'Rows', ...Object.keys(wholes)], sizes)}
<p>${sentences.map((sentence, k) => (sentence ? html`<b>${labels[k]}</b> ${sentence}<br>` : ''))}</p>
<p>${trust}</p>
<h2>Medians, in original units</h2>
${table(['Cluster', ...markers.map(({ shortTitle }) => shortTitle)], medians)}`;
}

function answers(candidates: Candidate[]): Markup {
  const rows = candidates.flatMap(({ fit, ...name }) => {
    if (!fit?.found) return [];
    const votes = name.clusters === 1 ? '–' : `${fit.found.votes} of ${fit.found.voters}`;
    return [[candidateTitle(name), votes, formatCount(name.components), fixed(fit.logLik, 1)]];
  });
  const headings = ['Answer', 'Rules for it', 'Components', 'Log-likelihood'];
  return html`<h2>The answer${rows.length > 1 ? ' and its runners-up' : ''}</h2>\n${table(headings, rows)}`;
}

function accuracy(learnt: Learnt): Markup {
  const rows = accuracyOf(learnt).classes.map(({ name, rows, precision, recall, f1 }) => [
    name,
    formatCount(rows),
    ...[precision, recall, f1].map(scoreText),
  ]);
  return html`<h2>Accuracy on ${learnt.leftOut} left out</h2>\n${table(['Class', 'Labelled rows', 'Precision', 'Recall', 'F1'], rows)}`;
}

function models({ candidates, criterion }: Report): Markup {
  const learnt = foundAnswer(candidates)?.learnt;
  if (learnt) return accuracy(learnt);
  if (foundAnswer(candidates)) return answers(candidates);
  const rows = ranked(candidates, criterion).flatMap(({ fit, ...name }) => {
    if (!fit) return [];
    const title = candidateTitle(name) + (fit.degenerate ? ' (degenerate)' : '');
    return [[title, fixed(fit.logLik, 1), formatCount(fit.parameters), fixed(fit[criterion], 1)]];
  });
  const heading =
    rows.length > MOST_MODELS ? `The best ${MOST_MODELS} of ${rows.length} models` : 'Models';
  const headings = [
    'Family, structure, components',
    'Log-likelihood',
    'Parameters',
    `${criterion.toUpperCase()} (lower is better)`,
  ];
  return html`<h2>${heading}</h2>\n${table(headings, rows.slice(0, MOST_MODELS))}`;
}

function figure({ caption, svg }: Report['figures'][number]): Markup {
  return html`<figure>${image(svg, caption)}<figcaption>${caption}</figcaption></figure>\n`;
}

function differences(comparison: ComparisonReport): Markup {
  const { headline, headings, rows, notes, figures, dotPlots } = comparison;
  return html`<h2>Comparison of the groups</h2>
<p>${headline}</p>
${table(headings, rows)}
<ul>${notes.map((note) => html`<li>${note}</li>`)}</ul>
${figures.map(figure)}
<div style="display:flex;flex-wrap:wrap;column-gap:1rem">${dotPlots.map(figure)}</div>`;
}

export function reportHtml(report: Report, theme: Theme): string {
  const { warnings, figures, methods, comparison, gates = [] } = report;
  const body = html`${populations(report, theme)}
${cautions(warnings)}
${gates.length > 0 ? html`<h2>Gates</h2>\n${table(['Gate', 'Test', 'Rows', '% of parent'], gates)}` : ''}
${comparison ? differences(comparison) : ''}
<h2>Figures</h2>
${figures.map(figure)}
${models(report)}
<h2>Methods</h2>
<p>${methods.text}</p>
${comparison ? html`<p>${comparison.method}</p>` : ''}
<ul class="references">${methods.references.map(({ authors, year, work }) => html`<li>${authors} (${year}). ${work}</li>`)}</ul>`;
  return reportPage({ ...report, body }, theme);
}
