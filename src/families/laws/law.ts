/** An error law of regression and time series: a density on the line, with no location or scale of its own. */
import { IDENTITY, type Link, LOG } from '../../numerics/links.ts';
import type { Random } from '../../numerics/random.ts';

export interface Shape {
  /** As the command line and the JSON call it. */
  name: string;
  /** A `skew` shape may follow a formula of its own, and a `spread` one stands in for a scale that is fixed. */
  role: 'skew' | 'tail' | 'spread' | 'other';
  link: Link;
  lowest: number;
  highest: number;
  /** Starts take every combination of these. */
  starts: number[];
  /** What it does, in a line. */
  meaning: string;
}

/** The law at given shapes. A moment that does not exist is NaN or infinite. */
export interface Standard {
  logDensity(z: number): number;
  /** ∂ log f/∂z. */
  slope(z: number): number;
  /** Each keeps its relative accuracy far into its tail. */
  logCdf(z: number): number;
  logSurvival(z: number): number;
  quantile(probability: number): number;
  mean(): number;
  variance(): number;
  /** The highest one. */
  mode(): number;
  draw(random: Random): number;
}

/** Which point of the law a regression curve describes. */
export type Anchor = 'location' | 'mean' | 'mode';

export interface Law {
  id: string;
  name: string;
  /** One line for menus and help. */
  summary: string;
  shapes: Shape[];
  /** Given in the order of `shapes`. */
  at(shapes: number[]): Standard;
  /** The anchor where no intercept takes up the difference; by default the mean. */
  usualAnchor?: Anchor;
  /** Set where the location is of no use by itself, so that the usual anchor serves beside an intercept too. */
  needsAnchor?: boolean;
  /** Its density has a corner at 0, so the likelihood has one at every row, and many local maxima. */
  hasKink?: boolean;
  /** Its density is an integral, and so is worth interpolating where there are so many rows for each node. */
  rowsPerNode?: number;
  /** Its scale is reported as σ², as is usual for it. */
  reportsVariance?: boolean;
  /** The laws that are special cases of it. */
  contains?: string[];
  /** Other forms of its shapes that users know it by. */
  derived?(shapes: number[]): Record<string, number>;
}

/** λ = 0 is a stationary point of the skew-normal's likelihood, so no start is there. */
export const LAMBDA: Shape = {
  name: 'lambda',
  role: 'skew',
  link: IDENTITY,
  lowest: -100,
  highest: 100,
  starts: [1.5, -1.5],
  meaning: 'Skewness: positive for a long right tail, and negative for a long left one.',
};

export const NU: Shape = {
  name: 'nu',
  role: 'tail',
  link: LOG,
  lowest: 0.3,
  highest: 200,
  starts: [5],
  meaning:
    'Degrees of freedom: the smaller, the heavier the tails. From 30 they are nearly normal.',
};

/** Its name after another word, where only people keep their capitals. */
export const withinSentence = ({ name }: Pick<Law, 'name'>): string =>
  name.replace(/^(?!Student|Jones)./, (initial) => initial.toLowerCase());

export function anchorOf(standard: Standard, anchor: Anchor): number {
  if (anchor === 'location') return 0;
  return anchor === 'mean' ? standard.mean() : standard.mode();
}
