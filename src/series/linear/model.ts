/** The parameters of a level, a trend or an AR(1) state under noise, and the filter that gives their likelihood. */
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import { normal } from '../../families/laws/normal.ts';
import { fixing } from '../../inference/fit.ts';
import type { Parameter } from '../../inference/likelihood.ts';
import { IDENTITY, LOG, LOG_SQUARE, within } from '../../numerics/links.ts';
import { changesIn, deviationOf, meanOf } from '../../numerics/statistics.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { shapeStarts } from '../../regression/curve/errors.ts';
import {
  impossible,
  namedValues,
  OPENING,
  openingPeak,
  pointOf,
  type StateModel,
} from '../estimate.ts';
import { gridTerms } from '../filters/grid.ts';
import { hasTails, noiseOf, shapeParameters } from '../filters/noise.ts';
import type { Series } from '../input/series.ts';
import { adjustedValues, roughlyAdjusted, seasonParameters, seasonStarts } from '../seasonal.ts';
import { autocorrelations } from '../views/residuals.ts';
import { asGrid } from './as-grid.ts';
import { changeVariance, firstStateOf } from './first-state.ts';
import { type Filtering, momentFilter } from './moments.ts';
import { type System, stateNoiseOf } from './system.ts';
import { windowFilter } from './window.ts';

/** As a share of the variance of the changes. The slope's noise adds up, so far less of it matters. */
const LEAST_VARIANCE = 1e-7;
const LEAST_SLOPE_VARIANCE = 1e-14;
const MOST_PHI = 0.9999;
/** The grid is chosen if a pass takes fewer products than either of these: in all, or for each step. */
const GRID_WORK = { all: 1e7, perStep: 6000 };
/** During the search it may take this many times more. */
const GRID_SLACK = 10;

export type StateKind = 'level' | 'trend' | 'ar1';

export interface Setup {
  series: Series;
  kind: StateKind;
  isInState: boolean;
  isCentred: boolean;
  scoreLimit?: number;
  /** The grid is used wherever it is quick enough, unless it is demanded or ruled out. */
  grid: 'if quick' | 'always' | 'never';
  window: number;
  stated: Record<string, number | undefined>;
  fixed?: Map<string, number>;
}

export interface LinearModel extends StateModel {
  filter: 'kalman' | 'window' | 'moments' | 'grid';
  systemAt(theta: Vector): System;
  /** The values that the filter sees, which are less any season. */
  yAt(theta: Vector, length?: number): Float64Array;
  /** By the filter that needs no grid. */
  filtering(theta: Vector, keeps: boolean, length?: number): Filtering;
}

function parametersOf({ series, kind, isInState }: Setup, law: Law): Parameter[] {
  const unit = changeVariance(series);
  const lowest = LEAST_VARIANCE * unit;
  const Q = {
    name: 'Q',
    group: 'State',
    link: LOG,
    lowest,
    vanishes: true,
    meaning: 'The variance of the level’s change in one step.',
  };
  const R = {
    name: 'R',
    group: 'Observations',
    link: LOG,
    lowest,
    vanishes: true,
    meaning: 'The variance of a value about the level.',
  };
  const { group } = isInState ? Q : R;
  const own = [
    {
      name: 'sigma',
      group,
      link: LOG_SQUARE,
      lowest: Math.sqrt(lowest),
      vanishes: true,
      meaning: 'The scale of the noise.',
    },
    ...shapeParameters(law, group),
  ];
  const dynamics: Record<StateKind, Parameter[]> = {
    level: [],
    trend: [
      {
        ...Q,
        name: 'Qslope',
        lowest: LEAST_SLOPE_VARIANCE * unit,
        meaning: 'The variance of the slope’s change in one step.',
      },
    ],
    ar1: [
      {
        name: 'mean',
        group: 'State',
        link: IDENTITY,
        unit: Math.sqrt(unit),
        meaning: 'The level that the state returns to.',
      },
      {
        name: 'phi',
        group: 'State',
        link: within(),
        lowest: -MOST_PHI,
        highest: MOST_PHI,
        meaning: 'How much of a departure is left one step later.',
      },
    ],
  };
  if (law === normal) return [...dynamics[kind], Q, R];
  return [...dynamics[kind], ...(isInState ? [...own, R] : [Q, ...own])];
}

function normalStarts({ series, kind }: Setup): Record<string, number>[] {
  const unit = changeVariance(series);
  const values = roughlyAdjusted(series).slice(0, OPENING);
  const [first, second] = autocorrelations(values, 2);
  const variance = deviationOf(values) ** 2 || unit;
  const starts = [0.1, 0.7].map((share) => {
    const phi = clamp(share < 0.5 ? second / first || 0 : first, -0.95, 0.98);
    const Q = kind === 'ar1' ? 0.7 * variance * (1 - phi * phi) : share * unit;
    return {
      ...seasonStarts(series),
      Q,
      R: ((1 - share) * unit) / 2,
      Qslope: 1e-2 * share ** 2 * unit,
      mean: meanOf(values),
      phi,
    };
  });
  // Outliers hardly count in the unit, but a normal law must stretch to them.
  const stretched = deviationOf(changesIn(values)) ** 2 / 2;
  return stretched > 2 * unit ? [...starts, { ...starts[0], R: stretched }] : starts;
}

/** With the Kalman filter, the window or the moments alone. `baseline` has the values of the normal fit, to start from. */
export function quickModel(setup: Setup, law: Law, baseline?: Record<string, number>): LinearModel {
  const { series, kind, isCentred, scoreLimit, window, fixed, stated } = setup;
  const isInState = setup.isInState && law !== normal;
  const firstState = firstStateOf(series, kind === 'trend', stated);
  const parameters = fixing([...parametersOf(setup, law), ...seasonParameters(series)], fixed);
  const yAt = (theta: Vector, length?: number) =>
    adjustedValues(series, namedValues(parameters, theta), length);
  const filter = hasTails(law) ? 'moments' : law === normal && !stated.D ? 'kalman' : 'window';

  function systemAt(theta: Vector): System {
    const values = namedValues(parameters, theta);
    const { Q, R, sigma = Math.sqrt(R), Qslope = 0, mean = 0, phi = 1 } = values;
    const noise = noiseOf(
      law,
      sigma,
      law.shapes.map(({ name }) => values[name]),
      isCentred,
    );
    const parts = { noise, isInState, variance: isInState ? R : Q };
    const moves = stateNoiseOf(parts);
    const stationary = {
      mean: mean + moves.shift / (1 - phi),
      variance: moves.Q / (1 - phi * phi),
    };
    const first = firstState(kind === 'ar1' ? stationary : undefined);
    return { ...parts, first, scoreLimit, G: phi, drift: mean * (1 - phi), slopeQ: Qslope };
  }

  function filtering(theta: Vector, keeps: boolean, length?: number): Filtering {
    const system = systemAt(theta);
    const y = yAt(theta, length);
    return filter === 'window'
      ? windowFilter(system, y, window, keeps)
      : momentFilter(system, y, keeps);
  }

  function starts(): Vector[] {
    if (law === normal || !baseline)
      return normalStarts(setup).map((values) => pointOf(parameters, values));
    // A variance that the normal fit put at 0 could not move away from there.
    const least = changeVariance(series) / 100;
    const [Q, R] = [baseline.Q, baseline.R].map((variance) => Math.max(variance, least));
    return shapeStarts({ law, fixed }).map((shapes) => {
      const sigma = Math.sqrt((isInState ? Q : R) / Math.min(3, law.at(shapes).variance()));
      const named = Object.fromEntries(law.shapes.map(({ name }, k) => [name, shapes[k]]));
      return pointOf(parameters, { ...baseline, Q, R, sigma, ...named });
    });
  }
  return {
    parameters,
    filter,
    systemAt,
    yAt,
    filtering,
    starts,
    terms: (theta, length) => filtering(theta, false, length).terms,
  };
}

/** The quick filter's maximum is finished on the grid, which is exact, where that is possible in good time. */
export function linearModel(setup: Setup, law: Law, baseline: Record<string, number>): LinearModel {
  const quick = quickModel(setup, law, baseline);
  const isDemanded = setup.grid === 'always';
  if (setup.grid === 'never' || (quick.filter === 'kalman' && !isDemanded)) return quick;

  const start = openingPeak(quick).point;
  function gridded(theta: Vector, slack: number, length?: number) {
    const y = quick.yAt(theta, length);
    return gridTerms(
      asGrid(quick.systemAt(theta), y),
      y,
      slack * Math.max(GRID_WORK.all, GRID_WORK.perStep * y.length),
    );
  }
  const slack = isDemanded ? GRID_SLACK : 1;
  const isQuick = gridded(start, slack, OPENING) !== undefined;
  if (!isQuick && isDemanded)
    throw new InputError(
      'One noise is so small beside the other that a grid would be too fine. Leave the choice of filter automatic, with no limit on the score.',
    );
  const warm = { ...quick, isWarm: true, starts: () => [start] };
  if (!isQuick) return warm;
  return {
    ...warm,
    filter: 'grid',
    terms: (theta, length) =>
      gridded(theta, GRID_SLACK * slack, length) ??
      impossible(setup.series.y.subarray(0, length).length),
  };
}
