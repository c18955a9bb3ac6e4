/**
 * The response as a curve plus errors of some law:
 *
 *   ℓ = log f(z; shapes) − log σ,        z = (y − μ)/σ + m(shapes),
 *
 * where the anchor m is 0, the law's mean or its mode. The predictors are μ, log σ², then one for each shape.
 */
import { type Anchor, anchorOf, type Law, type Standard } from '../../families/laws/law.ts';
import { inner } from '../../numerics/least-squares.ts';
import { LOG, LOG_SQUARE } from '../../numerics/links.ts';
import { increasingRoot } from '../../numerics/optimisation/roots.ts';
import { deviationOf, medianOf, quantilesOf, robustSpread } from '../../numerics/statistics.ts';
import { clamp, sum, type Vector } from '../../numerics/vector.ts';
import type { Frame } from '../formula/frame.ts';
import type { Formula } from '../formula/parse.ts';
import { type Conditional, type RowTerms, valuesOn } from '../model.ts';
import {
  constantPredictor,
  entry,
  linearPredictor,
  type Predictor,
} from '../predictors/predictor.ts';
import { overRows } from '../rows.ts';
import { weighted } from './weights.ts';

/** As a share of the response's spread. A smaller σ means that the curve passes through the rows. */
const LEAST_SCALE = 1e-7;
/** For the start, a response is drawn in to this many spreads from the median. */
const WILD = 20;

export interface ErrorsSetup {
  law: Law;
  anchor: Anchor;
  location: Predictor;
  /** Formulas for log σ², and for the law's skew shape. */
  scale?: Formula;
  skew?: Formula;
  /** The column that divides each row's σ². */
  weights?: string;
  /** Shapes that are fixed, which the starts must know. */
  fixed?: Map<string, number>;
  /** Each row's log |dy/d(recorded value)|, where the response was transformed. */
  logJacobian?: Float64Array;
  /** Goes before the names of the scale and the shapes. */
  prefix?: string;
}

/** One row's law, with y = μ + σ·(z − m). */
export interface RowLaw {
  standard: Standard;
  mu: number;
  sigma: number;
  m: number;
}

export const scoreOf = ({ mu, sigma, m }: RowLaw, y: number): number => (y - mu) / sigma + m;

export function conditionalOf(row: RowLaw): Conditional {
  const { standard, mu, sigma, m } = row;
  return {
    logDensity: (y) => standard.logDensity(scoreOf(row, y)) - Math.log(sigma),
    logCdf: (y) => standard.logCdf(scoreOf(row, y)),
    logSurvival: (y) => standard.logSurvival(scoreOf(row, y)),
    quantile: (probability) => mu + sigma * (standard.quantile(probability) - m),
    mean: () => mu + sigma * (standard.mean() - m),
    variance: () => sigma * sigma * standard.variance(),
    curve: mu,
  };
}

const quartileRange = ({ quantile }: Standard) => quantile(0.75) - quantile(0.25);

/** Every combination of the shapes' starting values. */
export function shapeStarts({
  law,
  fixed,
  prefix = '',
}: Pick<ErrorsSetup, 'law' | 'fixed' | 'prefix'>): Vector[] {
  return law.shapes.reduce<Vector[]>(
    (earlier, { name, starts }) => {
      const known = fixed?.get(prefix + name);
      return earlier.flatMap((values) =>
        (known === undefined ? starts : [known]).map((value) => [...values, value]),
      );
    },
    [[]],
  );
}

export class Errors {
  readonly setup: ErrorsSetup;
  readonly predictors: Predictor[];
  private readonly frame: Frame;
  private readonly y: Float64Array;
  /** Laws that were used lately, since some keep integrals that are dear to make. */
  private readonly recent = new Map<string, Pick<RowLaw, 'standard' | 'm'>>();

  /** `y` is the response on the rows of `frame`. */
  constructor(setup: ErrorsSetup, frame: Frame, y: Float64Array) {
    const { law, location, scale, skew, prefix = '' } = setup;
    const group = 'Errors';
    const lowest = LEAST_SCALE * robustSpread(y);
    const sigma = law.reportsVariance
      ? {
          name: `${prefix}sigma2`,
          link: LOG,
          lowest: lowest ** 2,
          meaning: 'The square of the scale.',
        }
      : { name: `${prefix}sigma`, link: LOG_SQUARE, lowest, meaning: 'The scale of the errors.' };
    const logVariance = scale
      ? linearPredictor(scale, frame, 'Scale, as log σ²', `${prefix}scale.`)
      : constantPredictor({ ...sigma, group, collapses: true });
    this.predictors = [
      location,
      setup.weights ? weighted(logVariance, setup.weights, frame) : logVariance,
      ...law.shapes.map(({ name, role, link, lowest, highest, meaning }) =>
        skew && role === 'skew'
          ? linearPredictor(skew, frame, 'Skewness', `${prefix}skew.`)
          : constantPredictor({ name: prefix + name, role, link, lowest, highest, meaning, group }),
      ),
    ];
    this.setup = setup;
    this.frame = frame;
    this.y = y;
  }

  /** Given the predictors' values, which may go on after this law's own. */
  rowsAt([location, logVariance, ...rest]: Float64Array[]): (row: number) => RowLaw {
    const { shapes } = this.setup.law;
    const own = rest.slice(0, shapes.length);
    const shapesIn = (row: number) => shapes.map(({ link }, k) => link.value(entry(own[k], row)));
    const shared = own.every(({ length }) => length === 1)
      ? this.remembered(shapesIn(0))
      : undefined;
    return (row) => {
      const { standard, m } = shared ?? this.lawAt(shapesIn(row));
      return {
        standard,
        m,
        mu: entry(location, row),
        sigma: Math.exp(entry(logVariance, row) / 2),
      };
    };
  }

  /** The terms of responses that are seen exactly. */
  get exact(): Required<RowTerms> {
    const { y } = this;
    const { logJacobian } = this.setup;
    return {
      terms: (values) => {
        const at = this.rowsAt(values);
        return overRows(y.length, (row) => {
          const own = at(row);
          const logStretch = (logJacobian?.[row] ?? 0) - entry(values[1], row) / 2;
          return own.standard.logDensity(scoreOf(own, y[row])) + logStretch;
        });
      },
      slopes: (values) => {
        const at = this.rowsAt(values);
        const byLocation = y.slice();
        const byScale = y.slice();
        for (let row = 0; row < y.length; row++) {
          const own = at(row);
          const z = scoreOf(own, y[row]);
          const slope = own.standard.slope(z);
          byLocation[row] = -slope / own.sigma;
          byScale[row] = -(1 + slope * (z - own.m)) / 2;
        }
        return [byLocation, byScale];
      },
      units: (values) => [Math.exp(values[1][0] / 2)],
    };
  }

  conditionals(theta: Vector, frame: Frame): Conditional[] {
    const at = this.rowsAt(valuesOn(this.predictors, frame)(theta));
    return frame.source.map((_, row) => conditionalOf(at(row)));
  }

  /** As `Sample` describes it, up to a factor for each parameter. */
  canonical(fit: Vector, steps: Vector): (theta: Vector) => Vector {
    const { y, frame } = this;
    const laws = this.conditionals(fit, frame);
    // The smaller tail keeps its digits.
    const tails = laws.map(({ logCdf }, row) =>
      logCdf(y[row]) < -Math.LN2 ? 'logCdf' : 'logSurvival',
    );
    const logTails = laws.map((law, row) => law[tails[row]](y[row]));
    const reaches = laws.map(
      ({ logDensity }, row) =>
        (tails[row] === 'logCdf' ? 1 : -1) * Math.exp(logTails[row] - logDensity(y[row])),
    );
    const moves = steps.map((step, k) => {
      const moved = this.conditionals(fit.with(k, fit[k] + step), frame);
      return overRows(
        y.length,
        (row) => reaches[row] * (moved[row][tails[row]](y[row]) - logTails[row]),
      );
    });
    const valuesAt = valuesOn(this.predictors, frame);
    return (theta) => {
      const [byLocation = y] = this.exact.slopes(valuesAt(theta));
      return moves.map((move) => inner(move, byLocation));
    };
  }

  /** From least squares, with each law's quartiles set on those of the residuals. */
  starts(): Vector[] {
    const { location } = this.setup;
    const centre = medianOf(this.y);
    const reach = robustSpread(this.y);
    const tamed = this.y.map((value) => clamp(value, centre - WILD * reach, centre + WILD * reach));
    const coefficients = location.nearest(tamed);
    const fitted = location.on(this.frame).values(coefficients);
    const residuals = tamed.map((value, row) => value - entry(fitted, row));
    const [first, median, third] = quantilesOf(residuals, [0.25, 0.5, 0.75]);
    const width = Math.max(third - first, 0.05 * deviationOf(residuals), 2 * LEAST_SCALE * reach);
    const valuesAt = valuesOn(this.predictors, this.frame);

    return shapeStarts(this.setup).map((usual) => {
      const shapes = this.withSpread(usual, width);
      const { standard, m } = this.lawAt(shapes);
      const middle = standard.quantile(0.5);
      const at = (sigma: number) => [
        ...coefficients.map((value, j) =>
          j === location.intercept ? value + median - sigma * (middle - m) : value,
        ),
        ...[
          2 * Math.log(sigma),
          ...shapes.map((value, k) => this.setup.law.shapes[k].link.coordinate(value)),
        ].flatMap((value, k) => this.predictors[k + 1].nearest(Float64Array.of(value))),
      ];
      let sigma = width / quartileRange(standard);
      if (shapes !== usual) return at(sigma);
      // A light tail or an edge may need a wider start than the quartiles suggest.
      const heightAt = (scale: number) => sum(this.exact.terms(valuesAt(at(scale))));
      for (let tries = 0, height = heightAt(sigma); tries < 30; tries++) {
        const wider = heightAt(1.6 * sigma);
        if (Number.isFinite(height) && !(wider > height)) break;
        [sigma, height] = [1.6 * sigma, wider];
      }
      return at(sigma);
    });
  }

  /** Where the scale is fixed and a shape can stand in for it, that shape gives the quartiles this width. */
  private withSpread(shapes: Vector, width: number): Vector {
    const { law, fixed, prefix = '' } = this.setup;
    const sigma = fixed?.get(`${prefix}sigma`);
    const k = law.shapes.findIndex(({ role }) => role === 'spread');
    if (sigma === undefined || k < 0) return shapes;
    const miss = (value: number) => sigma * quartileRange(law.at(shapes.with(k, value))) - width;
    return shapes.with(k, increasingRoot(miss, law.shapes[k].lowest, law.shapes[k].highest));
  }

  private lawAt(shapes: Vector): Pick<RowLaw, 'standard' | 'm'> {
    const standard = this.setup.law.at(shapes);
    return { standard, m: anchorOf(standard, this.setup.anchor) };
  }

  private remembered(shapes: Vector): Pick<RowLaw, 'standard' | 'm'> {
    const key = shapes.join();
    const found = this.recent.get(key) ?? this.lawAt(shapes);
    if (this.recent.size > 16) this.recent.clear();
    this.recent.set(key, found);
    return found;
  }
}
