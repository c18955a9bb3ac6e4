/**
 * Finds the rows that sum up others. A label alone seldom tells, since SD is also a state and Average
 * a rating, so the numbers are checked against the rows that they would sum up.
 */
import type { Column, NumberColumn } from '../../table.ts';
import { Checker, type Span, type SummaryRow } from './summary-checker.ts';
import { DEVIATION, MEAN, type Statistic, SUM, statisticNamed } from './summary-statistics.ts';

/** These name nothing else. */
const SURE_LABEL = /^(sub[ -]?totals?|grand (total|mean|average))\b/i;
/** These do, but hardly once only and at the end of a table. */
const CLOSING_LABEL = /^(totals?|sum|mean|average):?$/i;
/** A label is a summary's if this share of its rows add up. */
const TELLING_SHARE = 0.75;
const LONGEST_UNLABELLED = 3;

/** `lastBlock` is the first row below the last empty line, if there is one. */
export function findSummaries(
  columns: Column[],
  rows: number,
  lastBlock: number | undefined,
): { summaries: SummaryRow[]; doubtful: SummaryRow[] } {
  const numbers = columns.filter((column) => column.kind === 'number');
  const named = labelledRows(columns, rows);
  if (numbers.length === 0 || named.length === rows) return { summaries: [], doubtful: [] };

  const confirmed = confirmedAmong(named, numbers, rows);
  const closing = closingRows(named, rows, confirmed);
  const summaries = named.filter((own) => confirmed.has(own) || closing.includes(own));
  const end = rows - closing.length;
  const bare = unlabelledRows(new Checker(numbers, summaries), end, lastBlock);
  const isDoubtful = (own: SummaryRow) =>
    CLOSING_LABEL.test(own.label) && !confirmed.has(own) && own.row < end - bare.length;
  return {
    summaries: [...summaries, ...bare].sort((a, b) => a.row - b.row),
    doubtful: named.filter(isDoubtful),
  };
}

/** In order. A row whose first column of labels is empty may be a subtotal too. */
function labelledRows(columns: Column[], rows: number): SummaryRow[] {
  const found = new Map<number, SummaryRow>();
  const add = (row: number, label: string, statistic: Statistic | undefined) => {
    if (statistic && !found.has(row)) found.set(row, { row, label, statistic });
  };
  // Labels stand to the left of the numbers, or among those of an identifier.
  for (const column of columns.slice(0, 4)) {
    if (column.kind === 'number') {
      for (const [row, text] of column.written?.texts ?? []) {
        if (Number.isNaN(column.values[row])) add(row, text, statisticNamed(text));
      }
      continue;
    }
    const statistics = column.levels.map(statisticNamed);
    if (!statistics.some(Boolean)) continue;
    for (let row = 0; row < rows; row++) {
      add(row, column.levels[column.codes[row]], statistics[column.codes[row]]);
    }
  }
  const [first] = columns;
  if (first?.kind === 'text') {
    const blank = first.codes.reduce((count, code) => count + Number(code < 0), 0);
    for (let row = 0; blank <= rows / 4 && row < rows; row++) {
      if (first.codes[row] < 0) add(row, '', SUM);
    }
  }
  return [...found.values()].sort((a, b) => a.row - b.row);
}

/** Those whose label is borne out by the numbers, in most of the rows that have it. */
function confirmedAmong(named: SummaryRow[], numbers: NumberColumn[], rows: number) {
  const runs = runsOf(named);
  const borneOut = new Set<SummaryRow>();
  // A namesake such as SD for South Dakota is one of the rows that a total adds up.
  const totals = named.filter(({ label, statistic }) => label && [SUM, MEAN].includes(statistic));
  const checkers = [named, totals].map((others) => new Checker(numbers, others));
  for (const [i, run] of runs.entries()) {
    const above: Span = [(runs[i - 1]?.at(-1)?.row ?? -1) + 1, run[0].row];
    const below: Span = [run[0].row + run.length, runs[i + 1]?.[0].row ?? rows];
    const isAtEdge = run[0].row === 0 || below[0] === rows;
    for (const own of run) {
      const isSum = own.statistic === SUM;
      // One maximum or count may match by chance.
      if (!isSum && own.statistic !== MEAN && run.length === 1 && !isAtEdge) continue;
      const spans = [above];
      if (isSum && own.label) spans.push(below);
      if (isSum || run.length > 1 || (isAtEdge && own.statistic === MEAN)) spans.push([0, rows]);
      const needed = own.label && (isSum || own.statistic === MEAN || run.length > 1) ? 1 : 2;
      const holds = (span: Span) =>
        checkers.some((checker) => {
          const { agreeing, differing } = checker.check(own, span);
          return agreeing >= needed && differing <= (own.label ? agreeing : 0);
        });
      if (SURE_LABEL.test(own.label) || spans.some(holds)) borneOut.add(own);
    }
  }

  const tallies = new Map<string, { all: number; good: number }>();
  for (const own of named) {
    const { all, good } = tallies.get(own.label) ?? { all: 0, good: 0 };
    tallies.set(own.label, { all: all + 1, good: good + Number(borneOut.has(own)) });
  }
  return new Set(
    named.filter((own) => {
      const { all = 0, good = 0 } = tallies.get(own.label) ?? {};
      return own.label ? good >= TELLING_SHARE * all : borneOut.has(own);
    }),
  );
}

function runsOf(named: SummaryRow[]): SummaryRow[][] {
  const runs: SummaryRow[][] = [];
  for (const [i, own] of named.entries()) {
    if (named[i - 1]?.row === own.row - 1) runs[runs.length - 1].push(own);
    else runs.push([own]);
  }
  return runs;
}

/** The summaries that end the table. Below a first, the others need not add up. */
function closingRows(named: SummaryRow[], rows: number, confirmed: Set<SummaryRow>): SummaryRow[] {
  const run = runsOf(named).at(-1) ?? [];
  if (run.at(-1)?.row !== rows - 1) return [];
  const above = new Set(named.slice(0, -run.length).map(({ label }) => label));
  const opens = (own: SummaryRow) =>
    confirmed.has(own) ||
    (run.length > 1 && CLOSING_LABEL.test(own.label) && !above.has(own.label));
  const first = run.findIndex(opens);
  return first < 0 ? [] : run.slice(first);
}

/** Sums in the last row; or sums, means and deviations in the few rows below an empty line. */
function unlabelledRows(checker: Checker, end: number, lastBlock = 0): SummaryRow[] {
  const isSetOff = lastBlock > 2 && lastBlock < end && end - lastBlock <= LONGEST_UNLABELLED;
  const start = isSetOff ? lastBlock : end - 1;
  const found: SummaryRow[] = [];
  for (let row = start; row < end; row++) {
    const candidates = (isSetOff ? [SUM, MEAN, DEVIATION] : [SUM]).map((statistic) => ({
      row,
      label: '',
      statistic,
    }));
    const match = candidates.find((own) => {
      const { agreeing, differing } = checker.check(own, [0, start]);
      // The fewer the rows and columns, the likelier is chance: 1, 2, 3, 6.
      const isTelling = isSetOff
        ? own.statistic === SUM || agreeing > 1 || found.length > 0
        : start >= (agreeing > 1 ? 5 : 10);
      return agreeing > 0 && differing === 0 && isTelling;
    });
    if (match) found.push(match);
  }
  return found;
}
