/** The standardised columns in which EM works, with the floor under Σ that each one's ties call for. */
import type { Dataset, Grid, Numbers } from '../../data/table.ts';
import { exp, log } from '../../numerics/elementary.ts';
import { upperMedian } from '../../numerics/quantile.ts';
import { clamp, sum, type Vector } from '../../numerics/vector.ts';

/** No component's variance in any direction may fall below this share of the local variance. */
const LEAST_VARIANCE = 1e-8;
/** Standardised values are rounded at about 1e-16, so no finer structure than this is looked for. */
const LEAST_LOCAL_SPREAD = 1e-9;
/** A value is piled up when this many rows, and this share of all rows, have it. */
const PILE_ROWS = 50;
const PILE_SHARE = 0.05;
/** In small data, a value that this many rows and this share of all have is worth a warning. */
const TIE_ROWS = 10;
const TIE_SHARE = 0.2;
/** A value this many spreads from the centre is a gross outlier. */
const FAR = 100;

export interface ColumnFrame {
  centre: number;
  spread: number;
  /** The floor under Σ, as a standardised variance. */
  floor: number;
  /** A component whose Ω is narrower than this has collapsed onto a few values. */
  collapse: number;
  /** The commonest value, if so many rows have it that the user should know. */
  tie?: { value: number; share: number };
  /** That value, if the rows on it are enough to hold a component. The floor is then raised to suit. */
  pile?: { value: number; share: number };
  /** The furthest value, if it is a gross outlier. */
  outlier?: number;
  /** Over all rows, on which common factors are centred. */
  mean?: number;
}

export interface Frame {
  onLogScale: boolean;
  columns: ColumnFrame[];
  grid?: Grid;
  /** Set where incomplete rows are fitted: the share of rows that are, and their censored cells per row. */
  incomplete?: { share: number; censored: number };
}

/** The median distance between values that are `apart` places apart. */
function typicalSpan(sorted: Float64Array, apart: number): number {
  if (sorted.length <= apart) return 0;
  const spans = new Float64Array(sorted.length - apart);
  for (let i = 0; i < spans.length; i++) spans[i] = sorted[i + apart] - sorted[i];
  return upperMedian(spans);
}

function commonest(sorted: Float64Array): { value: number; count: number } {
  let best = { value: sorted[0], count: 0 };
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (sorted[end] === sorted[start]) continue;
    if (end - start > best.count) best = { value: sorted[start], count: end - start };
    start = end;
  }
  return best;
}

/** From the middle 80% of the values, so that outliers do not set it; from all where those are tied. */
function spreadOf(sorted: Float64Array): number {
  const tenth = Math.floor(sorted.length / 10);
  const middle = (sorted[sorted.length - 1 - tenth] - sorted[tenth]) / 2.56;
  return middle || (sorted[sorted.length - 1] - sorted[0]) / 4 || 1;
}

function distinctOf(sorted: Float64Array): Float64Array {
  const distinct = sorted.slice();
  let count = Math.min(1, sorted.length);
  for (let i = 1; i < sorted.length; i++)
    if (sorted[i] !== sorted[i - 1]) distinct[count++] = sorted[i];
  return distinct.subarray(0, count);
}

/**
 * The spread within clusters, as a share of the column's spread. It is 1 unless clusters lie so far
 * apart that the gaps between them make up nearly all of the column. In one normal cloud, a tenth
 * of the values typically spans a third of a standard deviation.
 */
export function localSpread(sorted: Float64Array, spread: number): number {
  const distinct = distinctOf(sorted);
  const span = typicalSpan(distinct, Math.ceil(distinct.length / 10));
  return span > 0 ? clamp((30 * span) / spread, LEAST_LOCAL_SPREAD, 1) : 1;
}

/**
 * A pile at either end of a column is most likely the cut-off part of the cluster beside it. This is
 * the room its rows would take at that cluster's density, or 0 if there is no cluster beside it.
 */
function roomBeyondLimit(others: Float64Array, limit: number, count: number): number {
  if (!(limit < others[0] || limit > others[others.length - 1])) return 0;
  const rows = Math.min(count, Math.floor(others.length / 2));
  const distances = others.map((other) => Math.abs(other - limit)).sort();
  const span = distances[rows >> 2] - distances[0];
  return distances[0] < span ? Math.min(4 * span, typicalSpan(others, rows)) : 0;
}

function frameColumn(values: Float64Array, mindsTies: boolean): ColumnFrame {
  const sorted = values.toSorted();
  const centre = sorted[sorted.length >> 1] ?? 0;
  const spread = spreadOf(sorted);
  const gap = typicalSpan(distinctOf(sorted), 1) / spread;
  const least = LEAST_VARIANCE * localSpread(sorted, spread) ** 2;
  const collapse = Math.max(4 * least, mindsTies ? gap ** 2 / 48 : 0);
  const column: ColumnFrame = { centre, spread, floor: least, collapse };

  const lowest = sorted[0];
  const highest = sorted[sorted.length - 1];
  const furthest = centre - lowest > highest - centre ? lowest : highest;
  if (Math.abs(furthest - centre) > FAR * spread) column.outlier = furthest;

  const { value, count } = commonest(sorted);
  const share = count / sorted.length;
  const piled = count >= PILE_ROWS && share >= PILE_SHARE;
  if (piled || (count >= TIE_ROWS && share >= TIE_SHARE)) column.tie = { value, share };
  if (!piled || !mindsTies) return column;

  // A pile stands for an interval: one step of a coarse grid, or the room that a like number of
  // other rows take up. At a variance of width²/2π, a spike on the pile gains no likelihood.
  const others = sorted.filter((other) => other !== value);
  const room = typicalSpan(others, Math.ceil(Math.min(count / 4, others.length / 10))) / spread;
  const width = Math.max(gap, room, roomBeyondLimit(others, value, count) / spread);
  const floor = Math.max(least, width ** 2 / (2 * Math.PI));
  return { ...column, floor, collapse: 0, pile: column.tie };
}

/** The chosen rows of a column, standardised. */
export function standardised(
  column: Numbers,
  rows: Uint32Array,
  { centre, spread }: Pick<ColumnFrame, 'centre' | 'spread'>,
  onLogScale: boolean,
  values: Float64Array = new Float64Array(rows.length),
): Float64Array {
  for (let i = 0; i < rows.length; i++) {
    values[i] = ((onLogScale ? log(column[rows[i]]) : column[rows[i]]) - centre) / spread;
  }
  return values;
}

/** From the exact cells of a sample. A table's cells share their scales, so none can shrink onto tied values. */
export function createFrame(
  { columns, grid }: Pick<Dataset, 'columns' | 'grid'>,
  sample: Uint32Array,
  onLogScale: boolean,
): Frame {
  const asTheyAre = { centre: 0, spread: 1 };
  return {
    onLogScale,
    grid,
    columns: columns.map((column) => {
      const values = standardised(column, sample, asTheyAre, onLogScale);
      return frameColumn(
        values.includes(Number.NaN) ? values.filter(Number.isFinite) : values,
        !grid,
      );
    }),
  };
}

/** The columns' spreads relative to their geometric mean. */
export function relativeUnits({ columns }: Frame): Vector {
  const logMean = sum(columns.map(({ spread }) => log(spread))) / columns.length;
  return columns.map(({ spread }) => spread / exp(logMean));
}
