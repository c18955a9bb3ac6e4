import type { Theme } from '../plot/theme.ts';
import { type Content, html, type Markup } from './html.ts';
import { type CommandLine, shellScript } from './script.ts';

/** A report runs no script and asks for no file. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const reportStyle = ({ surface, ink, inkSoft, fill, axis }: Theme) => `
body { max-width: 54rem; margin: 3rem auto; padding: 0 1.5rem; background: ${surface}; color: ${ink};
  font: 15px/1.55 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.6rem; overflow-wrap: anywhere; }
h2 { margin: 2.25rem 0 0.5rem; font-size: 1.1rem; break-after: avoid; }
.headline { margin: 0.25rem 0 0; color: ${inkSoft}; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3rem 0 0.3rem 1.25rem; border-bottom: 1px solid ${fill}; text-align: right; }
th:first-child { padding-left: 0; text-align: left; }
thead th { border-color: ${axis}; vertical-align: bottom; font-weight: 600; }
tbody th { min-width: 7rem; font-weight: 400; }
.swatch { display: inline-block; width: 0.7em; height: 0.7em; margin-right: 0.5em; border-radius: 50%;
  print-color-adjust: exact; }
figure { margin: 1.5rem 0; break-inside: avoid; }
img { max-width: 100%; }
figcaption, summary, .references { color: ${inkSoft}; font-size: 0.85rem; }
.references { padding: 0; list-style: none; }
li { margin: 0.25rem 0; }
pre { padding: 0.75rem; border: 1px solid ${fill}; border-radius: 6px; font-size: 0.8rem;
  white-space: pre-wrap; overflow-wrap: anywhere; }
`;

/** The first cell of each row is its heading. */
export function table(headings: string[], rows: Content[][]): Markup {
  const line = ([first, ...rest]: Content[]) =>
    html`<tr><th scope="row">${first}</th>${rest.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  const head = html`<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>`;
  return html`<div class="scroll"><table>${headings.length > 0 ? head : ''}
<tbody>${rows.map(line)}</tbody></table></div>`;
}

/** As an image, a figure can neither run a script nor clash with the ids of another. */
export function image(svg: string, description: string): Markup {
  const url = `data:image/svg+xml,${svg.replace(/[%#\n]/g, encodeURIComponent)}`;
  return html`<img src="${url}" alt="${description}">`;
}

export function cautions(lines: string[]): Content {
  if (lines.length === 0) return '';
  return html`<h2>Warnings and notes</h2><ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;
}

function repeating(command: CommandLine): Markup {
  const names = Object.keys(command.files);
  const script = html`<details><summary>As a script that first writes ${names.join(' and ')}</summary><pre>${shellScript(command)}</pre></details>`;
  return html`<h2>To repeat this analysis</h2>
${command.note ? html`<p>${command.note}</p>` : ''}<pre>${command.line}</pre>${names.length > 0 ? script : ''}`;
}

interface Page {
  name: string;
  headline: string;
  body: Markup;
  command: CommandLine;
}

/** What every workspace's report shares: one page that needs nothing else. */
export function reportPage({ name, headline, body, command }: Page, theme: Theme): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: Skewmix report</title>
<style>${{ markup: reportStyle(theme) }}</style>
</head>
<body>
<main>
<h1>${name}</h1>
<p class="headline">${headline}</p>
${body}
${repeating(command)}
</main>
</body>
</html>
`.markup;
}
