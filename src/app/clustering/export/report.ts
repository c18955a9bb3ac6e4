import { formatCount, formatNumber } from '../../../data/format.ts';
import type { PopulationStatistics } from '../../../data/statistics/populations.ts';
import type { Candidate, Criterion } from '../../../mixture/types.ts';
import { html, type Markup } from '../../export/html.ts';
import { reportPage } from '../../export/report-page.ts';
import type { CommandLine } from '../../export/script.ts';
import { shellScript } from '../../export/script.ts';
import type { Theme } from '../../plot/theme.ts';
import { fixed, percent } from '../../words.ts';
import { candidateTitle, foundAnswer, ranked } from '../state/candidates.ts';
import type { Methods } from './methods.ts';

const MOST_MODELS = 10;

export interface Report {
  name: string;
  headline: string;
  warnings: string[];
  figures: { caption: string; svg: string }[];
  statistics: PopulationStatistics;
  candidates: Candidate[];
  criterion: Criterion;
  methods: Methods;
  command: CommandLine;
}

function table(headings: string[], rows: (string | Markup)[][]): Markup {
  const line = ([first, ...rest]: (string | Markup)[]) =>
    html`<tr><th scope="row">${first}</th>${rest.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  return html`<div class="scroll"><table>
<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${rows.map(line)}</tbody></table></div>`;
}

function populations(statistics: PopulationStatistics, theme: Theme): Markup {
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

function models({ candidates, criterion }: Report): Markup {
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

/** As an image, a figure can neither run a script nor clash with the ids of another. */
function figure({ caption, svg }: Report['figures'][number]): Markup {
  const url = `data:image/svg+xml,${svg.replace(/[%#\n]/g, encodeURIComponent)}`;
  return html`<figure><img src="${url}" alt="${caption}"><figcaption>${caption}</figcaption></figure>\n`;
}

function repeating(command: CommandLine): Markup {
  const names = Object.keys(command.files);
  const script = html`<details><summary>As a script that first writes ${names.join(' and ')}</summary><pre>${shellScript(command)}</pre></details>`;
  return html`<h2>To repeat this analysis</h2>
${command.note ? html`<p>${command.note}</p>` : ''}<pre>${command.line}</pre>${names.length > 0 ? script : ''}`;
}

/** One page that needs nothing else: it has no script and asks for no file. */
export function reportHtml(report: Report, theme: Theme): string {
  const { name, headline, warnings, figures, statistics, methods } = report;
  const cautions = html`<h2>Warnings and notes</h2><ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`;
  const body = html`<p class="headline">${headline}</p>
${populations(statistics, theme)}
${warnings.length > 0 ? cautions : ''}
<h2>Figures</h2>
${figures.map(figure)}
${models(report)}
<h2>Methods</h2>
<p>${methods.text}</p>
<ul class="references">${methods.references.map(({ authors, year, work }) => html`<li>${authors} (${year}). ${work}</li>`)}</ul>
${repeating(report.command)}`;
  return reportPage(name, theme, body);
}
