/** A result as one page that needs nothing else: it has no script and asks for no file. */
import type { Report, Section, TableContent } from '../../../inference/report.ts';
import { html, type Markup } from '../../export/html.ts';
import { reportPage } from '../../export/report-page.ts';
import type { Figure } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';
import { cellText, factsOf } from '../cells.ts';
import { drawChart } from '../charts/figure.ts';

interface Page {
  name: string;
  report: Report;
  command: string;
  theme: Theme;
  toSvg(figure: Figure): Promise<string>;
}

function table({ columns, rows }: TableContent): Markup {
  const lines = rows.map(({ cells, marked }) => {
    const [first, ...rest] = cells.map((cell, j) => cellText(cell, columns[j]?.decimals));
    return html`<tr><th scope="row">${first}${marked ? ' ✓' : ''}</th>${rest.map((text) => html`<td>${text}</td>`)}</tr>\n`;
  });
  const headings = columns.map(({ name }) => html`<th scope="col">${name}</th>`);
  return html`<div class="scroll"><table><thead><tr>${headings}</tr></thead><tbody>${lines}</tbody></table></div>`;
}

async function figureOf(
  { title, caption = '', content }: Section,
  { theme, toSvg }: Page,
): Promise<Markup> {
  const framed = (body: Markup, remark = '') =>
    html`<figure><figcaption><strong>${title}.</strong> ${caption} ${remark}</figcaption>${body}</figure>\n`;
  if (content.kind === 'table') return framed(table(content));
  const { figure, thinned } = drawChart(content, theme);
  // As an image, a figure can neither run a script nor clash with the ids of another.
  const url = `data:image/svg+xml,${(await toSvg(figure)).replace(/[%#\n]/g, encodeURIComponent)}`;
  return framed(html`<img src="${url}" alt="${title}">`, thinned);
}

export async function reportHtml(page: Page): Promise<string> {
  const { name, report, command, theme } = page;
  const { sections } = report;
  const figures = await Promise.all(sections.map((section) => figureOf(section, page)));
  const tabs = [...new Set(sections.map(({ tab }) => tab))].map(
    (tab) => html`<h2>${tab}</h2>\n${figures.filter((_, i) => sections[i].tab === tab)}`,
  );
  const facts = factsOf(report).map(
    ({ name, value }) => html`<tr><th scope="row">${name}</th><td>${value}</td></tr>`,
  );
  const cautions = [...report.warnings, ...report.notes].map((line) => html`<li>${line}</li>`);
  const body = html`<p class="headline">${report.title}: ${report.detail}</p>
<h2>Summary</h2>
<table><tbody>${facts}</tbody></table>
${cautions.length > 0 ? html`<h2>Warnings and notes</h2><ul>${cautions}</ul>` : ''}
${tabs}
<h2>To repeat this analysis</h2>
<pre>${command}</pre>`;
  return reportPage(name, theme, body);
}
