import { antigenOf } from '../channels/antigens.ts';
import {
  holdsEvents,
  housekeepingUse,
  isBareIsotope,
  isFluorescence,
  isMassChannel,
  isRawDetector,
  isSignal,
  measuresScatter,
  secondAmplifiers,
  sparePulseFeatures,
  uncompensatedName,
} from '../channels/roles.ts';
import { countOf, listOf, quote } from '../format.ts';
import { FEW_VALUES, present, sampleOf } from '../sample.ts';
import type { Column, Grid, NumberColumn, Numbers, Table } from '../table.ts';
import { writtenText } from '../written.ts';
import { isLinearCombination } from './linear-combination.ts';
import { findNoise } from './noise.ts';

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

type Objection = (column: NumberColumn, place: number) => string | undefined;

const IDENTIFIER =
  /(^|[ ._-])(id|idx|index|uid|zip|postcode)$|^id[ ._-]|^(#|no\.?|nr\.?|row|obs|case|subject|unnamed: 0)$|^(row|record|serial|case|sample)[ ._-]?(id|no\.?|num|number)$/i;
const CAMEL_CASE_IDENTIFIER = /[a-z](Id|ID)$/;
const LONG_CODE = /^\d{17,}$/;
const AN_IDENTIFIER = 'an identifier or row number';
const CLOCK = /^(time|timestamp|datetime|date|year)$/i;
const LABEL =
  /(^|[ ._-])(label|class|species|group|cluster|population|diagnosis|category|(cell)?type|target|truth)s?([ ._-]?id)?$/i;
const BATCH = /^(sample|batch|file|well|plate|replicate)$/i;

const MOST_LABELS = 60;
const MOST_COLUMNS = 50;
/** Comparing each column with all the others costs the square of this, or more. */
const MOST_COMPARED = 100;
/** A table is wide with this many measurements, if they are also twice as many as its rows can carry. */
const FEWEST_WIDE = 20;

/** Narrows down a table's columns of numbers, and remembers why each was passed over. */
class Sieve {
  kept: NumberColumn[];
  private readonly table: Table;
  private readonly reasons = new Map<string, string>();

  /** It begins with the measurements. A doubtful column is better than none. */
  constructor(table: Table, objection?: Objection) {
    this.table = table;
    const numeric = table.columns.filter((column) => column.kind === 'number');
    const whyNoSignal = holdsEvents(table) ? noSignalAmong(numeric) : undefined;
    this.kept = numeric;
    const usable = this.passOver(whyUnusable);
    const measured = this.passOver((column) => whyNoMeasurement(column) ?? whyNoSignal?.(column));
    if (isPanel(measured)) this.passOver(whyUnstained);
    if (objection) this.passOver(objection);
    this.kept = [this.kept, measured].find((columns) => columns.length > 0) ?? usable;
    for (const { name } of this.kept) this.reasons.delete(name);
  }

  passOver(objection: Objection): NumberColumn[] {
    this.kept = this.kept.filter((column, j) => {
      const reason = objection(column, j);
      if (reason) this.reasons.set(column.name, reason);
      return !reason;
    });
    return this.kept;
  }

  get suggestion(): Suggestion {
    const isKept = new Set<Column>(this.kept);
    const others = this.table.columns.filter((column) => !isKept.has(column));
    return {
      columns: this.kept.map(({ name }) => name),
      label: likelyLabel(others, this.table.rows),
      notes: describe(this.reasons),
    };
  }
}

/** Objects to each column that those before it determine. Of very many, only exact copies are looked for. */
function repeats(onlyCopies: boolean): Objection {
  const taken: Numbers[] = [];
  const seen = new Set<string>();
  return ({ values }) => {
    const sample = sampleOf(values);
    const isRepeat = onlyCopies
      ? seen.size === seen.add(sample.join()).size
      : isLinearCombination(sample, taken);
    if (isRepeat) return 'a copy or linear combination of other columns';
    taken.push(sample);
    return undefined;
  };
}

/** The columns that measure something, which leaves out such as time, identifiers and empty detectors. */
export function measurementsOf(table: Table): string[] {
  return new Sieve(table).kept.map(({ name }) => name);
}

/** Every column that may tell groups apart, for the automatic method. Long columns are judged on a sample. */
export function informativeColumns(table: Table): Suggestion {
  if (table.grid) return cellsOf(table, table.grid);
  const sieve = new Sieve(table);
  const areMany = sieve.kept.length > MOST_COMPARED;
  sieve.passOver(repeats(areMany));
  // A marker that is the same on most cells may yet mark a rare population.
  if (!areMany && !holdsEvents(table)) {
    const isNoise = findNoise(sieve.kept.map(({ values }) => values));
    sieve.passOver((_, j) =>
      isNoise[j] ? 'noise, with one peak and no tie to any other column' : undefined,
    );
  }
  return sieve.suggestion;
}

/**
 * As many columns as a fit by maximum likelihood can carry. With no limit, as for common factors, there
 * may be more columns than rows. `rows` is how many will be fitted, where the table is only a part of them.
 */
export function suggestColumns(table: Table, most?: number, rows = table.rows): Suggestion {
  if (table.grid) return cellsOf(table, table.grid);
  const limit = most ?? columnLimit(rows);
  // Common factors share each column's noise, so no component can collapse onto its few values.
  const sieve = new Sieve(table, limit === Infinity ? undefined : whyTooCoarse);
  const isWide = sieve.kept.length >= Math.max(FEWEST_WIDE, 2 * limit) && !holdsEvents(table);
  const whyRepeat = repeats(limit === Infinity);
  // Some instruments list scatter among the detectors or after them, and it must not miss the cut.
  const scatter = new Set(holdsEvents(table) ? sieve.kept.filter(measuresScatter) : []);
  const reasons = new Map<NumberColumn, string | undefined>();
  let taken = 0;
  for (const [j, column] of [...new Set([...scatter, ...sieve.kept])].entries()) {
    const reason =
      taken === limit
        ? `a first fit to ${countOf(rows, 'row')} takes at most ${limit} columns`
        : whyRepeat(column, j);
    if (!reason) taken++;
    reasons.set(column, reason);
  }
  sieve.passOver((column) => reasons.get(column));
  return { ...sieve.suggestion, ...(isWide && { wide: true }) };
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

/** Codes with more digits than a number keeps, so that different ones may be read as one value. */
function holdsLongCodes(column: NumberColumn): boolean {
  if (!column.written) return false;
  const head = Array.from(column.values.subarray(0, 1000), (_, row) => writtenText(column, row));
  const codes = head.filter((text) => text && LONG_CODE.test(text));
  return codes.length >= head.length / 2 && new Set(codes).size > 1;
}

function whyUnusable(column: NumberColumn): string | undefined {
  if (holdsLongCodes(column)) return AN_IDENTIFIER;
  const { values } = column;
  const sample = sampleOf(values);
  const known = present(sample);
  if (known.length < sample.length / 2) return 'mostly missing';
  if (known.some((value) => value !== known[0])) return undefined;
  const varies = values.some((value) => value !== known[0] && !Number.isNaN(value));
  return varies ? 'nearly constant' : 'constant';
}

function whyNoMeasurement({ name, values }: NumberColumn): string | undefined {
  if (CLOCK.test(name)) return 'a time or date';
  if ((LABEL.test(name) || BATCH.test(name)) && isWhole(values)) return 'codes of groups';
  const namedAsIdentifier = IDENTIFIER.test(name) || CAMEL_CASE_IDENTIFIER.test(name);
  if ((namedAsIdentifier && isWhole(values)) || countsRows(values)) return AN_IDENTIFIER;
  return undefined;
}

/** Objects to the channels that measure no marker, or one that another of these measures better. */
function noSignalAmong(channels: NumberColumn[]): (column: NumberColumn) => string | undefined {
  const names = channels.map(({ name }) => name);
  const logNames = new Set(channels.filter((one) => one.logAmplified).map(({ name }) => name));
  const spareLinear = sparePulseFeatures(names);
  const spareLog = sparePulseFeatures([...logNames]);
  const isSecondAmplifier = secondAmplifiers(names);
  const compensated = new Set(names.map(uncompensatedName));
  const isUnmixed = channels.some(
    (one) =>
      one.role === 'unmixed' || (isSignal(one) && isFluorescence(one.name) && !isRawDetector(one)),
  );
  return (column) => {
    const { name, marker, logAmplified } = column;
    // Analogue instruments measure a dye by its height, and keep a linear area for finding doublets.
    if (!logAmplified && logNames.has(name.replace(/-A$/, '-H'))) {
      return 'the linear area of a pulse whose height is logarithmic';
    }
    const spare = (logAmplified ? spareLog : spareLinear)(name);
    if (spare) return spare;
    if (isSecondAmplifier(name)) return 'a second amplifier of one detector';
    if (compensated.has(name)) return 'the uncompensated copy of another channel';
    if (isUnmixed && isRawDetector(column) && !antigenOf(marker ?? ''))
      return 'a raw detector, beside the unmixed dyes';
    return housekeepingUse(column);
  };
}

/** Whether so many detectors name a marker that the others were probably left empty. */
function isPanel(columns: NumberColumn[]): boolean {
  const detectors = columns.filter((column) => !measuresScatter(column));
  const named = detectors.filter(namesMarker).length;
  return named >= 3 && named >= detectors.length / 4;
}

/** A mass channel's marker may be part of its name, and its description may only repeat its isotope. */
function namesMarker(column: NumberColumn): boolean {
  return !isBareIsotope(column) && (Boolean(column.marker) || isMassChannel(column.name));
}

function whyUnstained(column: NumberColumn): string | undefined {
  return namesMarker(column) || measuresScatter(column) ? undefined : 'a detector without a marker';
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
