import {
  isBookkeeping,
  isCytometry,
  isScatter,
  repeatsAmplifier,
  repeatsPulse,
} from './channels.ts';
import { countOf, listOf, quote } from './format.ts';
import { isLinearCombination } from './linear-combination.ts';
import { present, sampleOf } from './sample.ts';
import type { Column, Grid, NumberColumn, Numbers, Table } from './table.ts';

export interface Suggestion {
  /** Empty only when no column of numbers can be fitted. */
  columns: string[];
  /** A column that seems to hold known groups. */
  label: string | undefined;
  /** Set where so many columns are measurements that they call for common factors. */
  wide?: true;
  /** Which columns of numbers were passed over, and why. */
  notes: string[];
}

const IDENTIFIER =
  /(^|[ ._-])(id|idx|index|uid|zip|postcode)$|^id[ ._-]|^(#|no\.?|nr\.?|row|obs|case|subject|unnamed: 0)$|^(row|record|serial|case|sample)[ ._-]?(id|no\.?|num|number)$/i;
const CAMEL_CASE_IDENTIFIER = /[a-z](Id|ID)$/;
const CLOCK = /^(time|timestamp|datetime|date|year)$/i;
const LABEL =
  /(^|[ ._-])(label|class|species|group|cluster|population|diagnosis|category|(cell)?type|target|truth)s?([ ._-]?id)?$/i;
const BATCH = /^(sample|batch|file|well|plate|replicate)$/i;

/** A column with no more distinct values than this makes components collapse on to them. */
const FEW_VALUES = 10;
const MOST_LABELS = 60;
const MOST_COLUMNS = 50;
/** A table is wide with this many measurements, if they are also twice as many as its rows can carry. */
const FEWEST_WIDE = 20;

/**
 * Sensible columns for a first fit. Long columns are judged on a sample of their rows. With no limit, as
 * for common factors, there may be more columns than rows, so only exact copies count as repeats.
 * `rows` is how many will be fitted, where the table is only a part of them.
 */
export function suggestColumns(table: Table, most?: number, rows = table.rows): Suggestion {
  if (table.grid) return cellsOf(table, table.grid);
  const limit = most ?? columnLimit(rows);
  const names = table.columns.map(({ name }) => name);
  const numeric = table.columns.filter((column) => column.kind === 'number');
  const isFromCytometer = numeric.some(({ marker, limits }) => marker || limits);
  const channels = isFromCytometer || isCytometry(names) ? numeric : undefined;
  const reasons = new Map<string, string>();
  const keep = (columns: NumberColumn[], objection: (c: NumberColumn) => string | undefined) =>
    columns.filter((column) => {
      const reason = objection(column);
      if (reason) reasons.set(column.name, reason);
      return !reason;
    });

  const usable = keep(numeric, whyUnusable);
  const measured = keep(usable, (column) => whyNoMeasurement(column, channels));
  const isStained = isPanel(measured);
  const stained = keep(measured, (column) => (isStained ? whyUnstained(column) : undefined));
  // Common factors share each column's noise, so no component can collapse onto its few values.
  const continuous = limit === Infinity ? stained : keep(stained, whyTooCoarse);
  // A doubtful column is better than none.
  const wanted = [continuous, measured].find((columns) => columns.length > 0) ?? usable;
  for (const { name } of wanted) reasons.delete(name);

  const isWide = wanted.length >= Math.max(FEWEST_WIDE, 2 * limit) && !channels;
  const taken: Numbers[] = [];
  const seen = new Set<string>();
  const chosen = keep(wanted, ({ values }) => {
    if (taken.length === limit) {
      return `a first fit to ${countOf(rows, 'row')} takes at most ${limit} columns`;
    }
    const sample = sampleOf(values);
    const isRepeat =
      limit === Infinity
        ? seen.size === seen.add(sample.join()).size
        : isLinearCombination(sample, taken);
    if (isRepeat) return 'a copy or linear combination of other columns';
    taken.push(sample);
    return undefined;
  });

  const columns = chosen.map(({ name }) => name);
  const isChosen = new Set(columns);
  const others = table.columns.filter(({ name }) => !isChosen.has(name));
  const label = likelyLabel(others, table.rows);
  return { columns, label, notes: describe(reasons), ...(isWide && { wide: true }) };
}

/** Where each row is a table, its cells come first, and all of them are fitted. */
function cellsOf({ columns, rows }: Table, grid: Grid): Suggestion {
  const cells = grid.rows.length * grid.columns.length;
  return {
    columns: columns.slice(0, cells).map(({ name }) => name),
    label: likelyLabel(columns.slice(cells), rows),
    notes: [],
  };
}

function whyUnusable({ values }: NumberColumn): string | undefined {
  const sample = sampleOf(values);
  const known = present(sample);
  if (known.length < sample.length / 2) return 'mostly missing';
  if (known.some((value) => value !== known[0])) return undefined;
  const varies = values.some((value) => value !== known[0] && !Number.isNaN(value));
  return varies ? 'nearly constant' : 'constant';
}

function whyNoMeasurement(column: NumberColumn, channels?: NumberColumn[]): string | undefined {
  const { name, values } = column;
  if (CLOCK.test(name)) return 'a time or date';
  if ((LABEL.test(name) || BATCH.test(name)) && isWhole(values)) return 'codes of groups';
  const namedAsIdentifier = IDENTIFIER.test(name) || CAMEL_CASE_IDENTIFIER.test(name);
  if ((namedAsIdentifier && isWhole(values)) || countsRows(values)) {
    return 'an identifier or row number';
  }
  return channels && whyNoSignal(column, channels);
}

function whyNoSignal(column: NumberColumn, channels: NumberColumn[]): string | undefined {
  const { name, marker = '', logAmplified } = column;
  const names = channels.map((channel) => channel.name);
  const logNames = channels.filter((other) => other.logAmplified).map((other) => other.name);
  // Analogue instruments measure a dye by its height, and keep a linear area for finding doublets.
  if (!logAmplified && logNames.includes(name.replace(/-A$/, '-H'))) {
    return 'the linear area of a pulse whose height is logarithmic';
  }
  if (repeatsPulse(name, logAmplified ? logNames : names)) return 'the height or width of a pulse';
  if (repeatsAmplifier(name, names)) return 'a second amplifier of one detector';
  return [name, marker].some(isBookkeeping) ? 'a channel for gating or bookkeeping' : undefined;
}

/** Whether so many detectors name a marker that the others were probably left empty. */
function isPanel(columns: NumberColumn[]): boolean {
  const detectors = columns.filter(({ name }) => !isScatter(name));
  const named = detectors.filter(({ marker }) => marker).length;
  return named >= 3 && named >= detectors.length / 4;
}

function whyUnstained({ name, marker }: NumberColumn): string | undefined {
  return marker || isScatter(name) ? undefined : 'a detector without a marker';
}

function whyTooCoarse({ values }: NumberColumn): string | undefined {
  const known = present(sampleOf(values));
  const distinct = new Set(known).size;
  const coarse = distinct <= FEW_VALUES && known.length >= 4 * distinct;
  return coarse ? `codes or scores with at most ${FEW_VALUES} different values` : undefined;
}

const isWhole = (values: Numbers) => present(sampleOf(values)).every(Number.isInteger);

/** Nearly always one more than the row before: gaps and fresh starts are allowed for. */
function countsRows(values: Numbers): boolean {
  const head = values.subarray(0, 1000);
  const steps = head.filter((value, i) => i > 0 && value === head[i - 1] + 1).length;
  return head.length >= 5 && steps >= 0.8 * (head.length - 1);
}

/** The most columns that leave two rows per parameter of three skewed full-covariance components. */
function columnLimit(rows: number): number {
  const rowsNeeded = (d: number) => 2 * 3 * ((d * (d + 1)) / 2 + 2 * d);
  let limit = 2;
  while (limit < MOST_COLUMNS && rowsNeeded(limit + 1) <= rows) limit++;
  return limit;
}

function likelyLabel(columns: Column[], rows: number): string | undefined {
  const grouping = columns.filter((column) => {
    if (column.kind === 'number' && !LABEL.test(column.name)) return false;
    const groups =
      column.kind === 'text'
        ? column.levels.length
        : new Set(present(sampleOf(column.values))).size;
    return groups >= 2 && groups <= Math.min(MOST_LABELS, rows / 2);
  });
  const named = grouping.find(({ name }) => LABEL.test(name));
  const plausible = grouping.find(({ name }) => !BATCH.test(name) && !IDENTIFIER.test(name));
  return (named ?? plausible)?.name;
}

function describe(reasons: Map<string, string>): string[] {
  return [...new Set(reasons.values())].map((reason) => {
    const names = [...reasons.keys()].filter((name) => reasons.get(name) === reason);
    return `Passed over ${listOf(names.map(quote))}: ${reason}.`;
  });
}
