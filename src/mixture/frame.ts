/** The standardised columns in which EM works, and the way back to the user's units. */
import type { Numbers } from '../data/table.ts';
import { rescaled } from '../numerics/matrix.ts';
import { sum, type Vector } from '../numerics/vector.ts';
import type { Component } from './types.ts';

/** No component's variance in any direction may fall below this share of the data's. */
const LEAST_VARIANCE = 1e-8;
/** A value is piled up when this many rows, and this share of all rows, have it. */
const PILE_ROWS = 50;
const PILE_SHARE = 0.05;

export interface ColumnFrame {
  centre: number;
  spread: number;
  /** The floor under Σ, as a standardised variance. */
  floor: number;
  /** A component whose Ω is narrower than this has collapsed onto a few values. */
  collapse: number;
  /** The value on which many rows are piled up, in which case the floor is raised to suit. */
  pile?: { value: number; share: number };
}

export interface Frame {
  onLogScale: boolean;
  columns: ColumnFrame[];
}

function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1];
}

/** The median distance between values that are `apart` places apart. */
function typicalSpan(sorted: Float64Array, apart: number): number {
  return sorted.length > apart
    ? median(sorted.subarray(apart).map((value, i) => value - sorted[i]))
    : 0;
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

function frameColumn(values: Float64Array): ColumnFrame {
  const sorted = values.toSorted();
  const centre = sorted[sorted.length >> 1] ?? 0;
  const spread = spreadOf(sorted);
  const gap =
    typicalSpan(
      sorted.filter((value, i) => value !== sorted[i - 1]),
      1,
    ) / spread;
  const { value, count } = commonest(sorted);
  if (count < Math.max(PILE_ROWS, PILE_SHARE * sorted.length)) {
    return {
      centre,
      spread,
      floor: LEAST_VARIANCE,
      collapse: Math.max(4 * LEAST_VARIANCE, gap ** 2 / 48),
    };
  }

  // A pile stands for an interval: one step of a coarse grid, or the room that a like number of
  // other rows take up. At a variance of width²/2π, a spike on the pile gains no likelihood.
  const others = sorted.filter((other) => other !== value);
  const room = typicalSpan(others, Math.ceil(Math.min(count / 4, others.length / 10))) / spread;
  const floor = Math.max(LEAST_VARIANCE, Math.max(gap, room) ** 2 / (2 * Math.PI));
  return { centre, spread, floor, collapse: 0, pile: { value, share: count / sorted.length } };
}

/** The chosen rows of a column, standardised. */
export function standardised(
  column: Numbers,
  rows: Uint32Array,
  { centre, spread }: Pick<ColumnFrame, 'centre' | 'spread'>,
  onLogScale: boolean,
): Float64Array {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    values[i] = ((onLogScale ? Math.log(column[rows[i]]) : column[rows[i]]) - centre) / spread;
  }
  return values;
}

export function createFrame(columns: Numbers[], sample: Uint32Array, onLogScale: boolean): Frame {
  const asTheyAre = { centre: 0, spread: 1 };
  return {
    onLogScale,
    columns: columns.map((column) =>
      frameColumn(standardised(column, sample, asTheyAre, onLogScale)),
    ),
  };
}

/** The columns' spreads relative to their geometric mean. */
export function relativeUnits({ columns }: Frame): Vector {
  const logMean = sum(columns.map(({ spread }) => Math.log(spread))) / columns.length;
  return columns.map(({ spread }) => spread / Math.exp(logMean));
}

/** The component of shift + stretch·Y. */
function mapped(component: Component, shift: Vector, stretch: Vector): Component {
  const result = {
    ...component,
    location: component.location.map((mu, j) => shift[j] + stretch[j] * mu),
    scale: rescaled(component.scale, stretch),
  };
  if (component.skewness)
    result.skewness = component.skewness.map((delta, j) => stretch[j] * delta);
  return result;
}

export function toUserUnits({ columns }: Frame, components: Component[]): Component[] {
  const centres = columns.map(({ centre }) => centre);
  const spreads = columns.map(({ spread }) => spread);
  return components.map((component) => mapped(component, centres, spreads));
}

export function toStandardUnits({ columns }: Frame, components: Component[]): Component[] {
  const shift = columns.map(({ centre, spread }) => -centre / spread);
  const stretch = columns.map(({ spread }) => 1 / spread);
  return components.map((component) => mapped(component, shift, stretch));
}
