import type { Report, Section, TableContent } from '../../../inference/report.ts';
import { html, type Markup } from '../../export/html.ts';
import { cautions, image, reportPage, table } from '../../export/report-page.ts';
import type { CommandLine } from '../../export/script.ts';
import type { Figure } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';
import { cellText, factsOf } from '../cells.ts';
import { drawChart } from '../charts/figure.ts';

interface Page {
  name: string;
  report: Report;
  command: CommandLine;
  theme: Theme;
  toSvg(figure: Figure): Promise<string>;
}

function tableOf({ columns, rows }: TableContent): Markup {
  const lines = rows.map(({ cells, marked }) => {
    const [first, ...rest] = cells.map((cell, j) => cellText(cell, columns[j]?.decimals));
    return [marked ? `${first} ✓` : first, ...rest];
  });
  return table(
    columns.map(({ name }) => name),
    lines,
  );
}

async function figureOf(
  { title, caption = '', content }: Section,
  { theme, toSvg }: Page,
): Promise<Markup> {
  const framed = (body: Markup, remark = '') =>
    html`<figure><figcaption><strong>${title}.</strong> ${caption} ${remark}</figcaption>${body}</figure>\n`;
  if (content.kind === 'table') return framed(tableOf(content));
  const { figure, thinned } = drawChart(content, theme);
  return framed(image(await toSvg(figure), title), thinned);
}

export async function reportHtml(page: Page): Promise<string> {
  const { name, report, command, theme } = page;
  const { sections } = report;
  const figures = await Promise.all(sections.map((section) => figureOf(section, page)));
  const tabs = [...new Set(sections.map(({ tab }) => tab))].map(
    (tab) => html`<h2>${tab}</h2>\n${figures.filter((_, i) => sections[i].tab === tab)}`,
  );
  const facts = factsOf(report).map(({ name, value }) => [name, value]);
  const body = html`<h2>Summary</h2>
${table([], facts)}
${cautions([...report.warnings, ...report.notes])}
${tabs}`;
  return reportPage({ name, headline: `${report.title}: ${report.detail}`, body, command }, theme);
}
