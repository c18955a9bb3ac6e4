/** A report as text for the terminal: its figures and its tables. */
import { countOf, formatNumber } from '../../data/format.ts';
import type { Cell, Report, Section, TableContent } from '../../inference/report.ts';
import { aligned, printable, wrap } from '../terminal.ts';

const MOST_LINES = 40;

function cellText(cell: Cell, decimals?: number): string {
  if (typeof cell === 'string') return cell;
  if (cell === null || Number.isNaN(cell)) return '-';
  return decimals === undefined ? formatNumber(cell) : cell.toFixed(decimals);
}

function tableText({ columns, rows }: TableContent): string {
  const shown = rows.slice(0, MOST_LINES);
  const isText = columns.map((_, j) => shown.every(({ cells }) => typeof cells[j] === 'string'));
  const lines = [
    columns.map(({ name }) => name),
    ...shown.map(({ cells }) => cells.map((cell, j) => cellText(cell, columns[j].decimals))),
  ];
  const rest = rows.length - shown.length;
  return (
    aligned(lines, isText) + (rest > 0 ? `\nand ${countOf(rest, 'more line')}, in --json` : '')
  );
}

/** Of the sections that were `asked` for, a chart is represented by its caption. */
export function summaryOf(report: Report, asked: Section[]): string {
  const { title, detail, logLik, parameters, aic, bic } = report;
  const paragraph = (text: string) => wrap(printable(text), 100).join('\n');
  const isEstimates = ({ tab }: Section) => Number(tab === 'Estimates');
  const ordered = report.sections.toSorted((a, b) => isEstimates(b) - isEstimates(a));
  const sections = ordered.flatMap((section) => {
    const { content, caption = '' } = section;
    if (content.kind === 'table') {
      const isExplained = caption && (isEstimates(section) || asked.includes(section));
      const below = isExplained ? `\n${paragraph(caption)}` : '';
      return `${printable(section.title)}\n${tableText(content)}${below}`;
    }
    return asked.includes(section) ? `${printable(section.title)}\n${paragraph(caption)}` : [];
  });
  const figures = [
    printable(`${title}: ${detail}`),
    `Log-likelihood ${cellText(logLik, 4)} with ${countOf(parameters, 'parameter')}; AIC ${cellText(aic, 2)}; BIC ${cellText(bic, 2)}`,
    ...report.facts.map(({ name, value, decimals }) =>
      printable(`${name}: ${cellText(value, decimals)}`),
    ),
  ];
  return [figures.join('\n'), ...sections, ...report.notes.map(paragraph)].join('\n\n');
}
