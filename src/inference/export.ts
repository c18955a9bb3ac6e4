/** A report as the files that the page and the command line both write. */
import type { Table } from '../data/table.ts';
import { type CsvColumn, csvChunks, unusedName } from '../data/write/csv.ts';
import { csvColumn } from '../data/write/labelled.ts';
import type { Report } from './report.ts';
import type { Specification } from './settings.ts';

export type ModelCommand = 'regress' | 'series';

/** Scripts rely on these fields. Tables are for people to read, and their titles and columns may change. */
export function reportJson(report: Report, specification: Specification, command: ModelCommand) {
  const { title, rows, logLik, parameters, aic, bic, converged, warnings, notes } = report;
  return {
    format: `skewmix-${command}`,
    version: 1,
    model: title,
    settings: Object.fromEntries(Object.entries(specification).filter(([, text]) => text)),
    rows,
    logLik,
    parameters,
    aic,
    bic,
    converged,
    estimates: report.estimates.map((own) => ({
      name: own.name,
      value: own.value,
      standardError: own.standardError,
      lower: own.lower ?? null,
      upper: own.upper ?? null,
      p: own.p ?? null,
      interval: own.interval ?? null,
      ...(own.remark && { remark: own.remark }),
    })),
    facts: Object.fromEntries(report.facts.map(({ id, value }) => [id, value])),
    tables: report.sections.flatMap(({ title: name, content }) =>
      content.kind === 'table'
        ? {
            title: name,
            columns: content.columns.map((column) => column.name),
            rows: content.rows.map(({ cells }) => cells),
          }
        : [],
    ),
    warnings,
    notes,
  };
}

/** The table as it was read, then the fit's columns, which are empty in a row that was left out. */
export function rowsCsv(table: Table, { byRow }: Report): Iterable<string> {
  const lineOf = new Int32Array(table.rows).fill(-1);
  for (const [line, row] of byRow.source.entries()) lineOf[row] = line;

  const columns: CsvColumn[] = table.columns.map(csvColumn);
  for (const { name, values } of byRow.columns) {
    const taken = columns.map((column) => column.name);
    columns.push({ name: unusedName(name, taken), cell: (row) => values[lineOf[row]] ?? '' });
  }
  return csvChunks(columns, table.rows);
}

export function estimatesCsv({ estimates }: Report): Iterable<string> {
  const columns: CsvColumn[] = [
    { name: 'parameter', cell: (i) => estimates[i].name },
    { name: 'estimate', cell: (i) => estimates[i].value },
    { name: 'standard_error', cell: (i) => estimates[i].standardError ?? '' },
    { name: 'remark', cell: (i) => estimates[i].remark ?? '' },
    ...(['lower', 'upper', 'p', 'interval'] as const).map(
      (name): CsvColumn => ({ name, cell: (i) => estimates[i][name] ?? '' }),
    ),
  ];
  return csvChunks(columns, estimates.length);
}
