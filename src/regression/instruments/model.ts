/**
 * Several instruments measure one unseen x, each with a bias and an error of its own (Lachos and Labra, 2014):
 *
 *   yⱼ = aⱼ + bⱼ·x + √(φⱼ/W)·N,        x = μ + τ·T + √(v/W)·N,        a₁ = 0,  b₁ = 1,
 *
 * with the scale W and the shift T of a cluster's family, φₓ = v + τ² and λ = τ/√v. So y is in that family,
 * with δ = τ·b and Σ = diag(φ) + v·bb'.
 */
import type { Family, Position } from '../../families/family.ts';
import type { Law } from '../../families/laws/law.ts';
import { deltaOf } from '../../families/laws/skew-normal.ts';
import { familyOf } from '../../families/registry.ts';
import { type Likelihood, type Parameter, valuesAt } from '../../inference/likelihood.ts';
import { decompose, inner } from '../../numerics/least-squares.ts';
import { IDENTITY, LOG } from '../../numerics/links.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import { shapeStarts } from '../curve/errors.ts';

export const INSTRUMENT_LAWS = [
  'normal',
  't',
  'skew-normal',
  'skew-t',
  'skew-slash',
  'skew-contaminated',
] as const;

/** The reference comes first. */
export interface Readings {
  names: string[];
  columns: Float64Array[];
}

interface Calibration {
  a: Vector;
  b: Vector;
  phi: Vector;
  family: Family;
  tail: Vector;
  rows: { position: Position; logDensity: number; truth(): number }[];
}

export interface InstrumentModel extends Likelihood {
  starts(): Vector[];
  at(theta: Vector): Calibration;
}

function parametersOf({ names, columns }: Readings, law: Law): Parameter[] {
  const spreads = columns.map(deviationOf);
  const variance = (name: string, group: string, j: number, meaning: string): Parameter => ({
    name,
    group,
    meaning,
    link: LOG,
    lowest: 1e-8 * spreads[j] ** 2,
  });
  return [
    ...names.slice(1).map((name, j) => ({
      name: `a.${name}`,
      group: 'Additive bias',
      link: IDENTITY,
      unit: spreads[j + 1],
      meaning: 'Its reading when the truth is 0.',
    })),
    ...names.slice(1).map((name, j) => ({
      name: `b.${name}`,
      group: 'Multiplying bias',
      link: IDENTITY,
      unit: spreads[j + 1] / spreads[0],
      meaning: 'What it reads for each true unit.',
    })),
    ...names.map((name, j) =>
      variance(`phi.${name}`, 'Error', j, 'The squared scale of its error.'),
    ),
    {
      name: 'mu',
      group: 'Truth',
      link: IDENTITY,
      unit: spreads[0],
      meaning: 'The location of the true values.',
    },
    variance('phi', 'Truth', 0, 'Their squared scale.'),
    ...law.shapes.map(({ name, link, lowest, highest, meaning }) => ({
      name,
      link,
      lowest,
      highest,
      meaning,
      group: 'Truth',
    })),
  ];
}

export function instrumentModel(
  readings: Readings,
  law: Law,
  fixed?: Map<string, number>,
): InstrumentModel {
  const { columns } = readings;
  const p = columns.length;
  const family = familyOf(INSTRUMENT_LAWS.find((id) => id === law.id) ?? 'normal');
  const parameters = parametersOf(readings, law);

  function at(theta: Vector): Calibration {
    const values = valuesAt({ parameters }, theta);
    const a = [0, ...values.splice(0, p - 1)];
    const b = [1, ...values.splice(0, p - 1)];
    const phi = values.splice(0, p);
    const [mu, spread] = values.splice(0, 2);
    const tau = family.skewed ? Math.sqrt(spread) * deltaOf(values.splice(0, 1)[0]) : 0;
    // The family's slash is in W, and the law's in √W.
    const tail = law.id === 'skew-slash' ? [values[0] / 2] : values;
    const v = spread - tau * tau;
    const kappa = sum(b.map((slope, j) => (slope * slope) / phi[j]));
    const alpha = Math.sqrt((1 + spread * kappa) / (1 + v * kappa));
    const logVolume = (sum(phi.map(Math.log)) + Math.log1p(spread * kappa)) / 2;

    const rows = Array.from(columns[0], (_, row) => {
      const r = columns.map((column, j) => column[row] - a[j] - b[j] * mu);
      const s = sum(r.map((own, j) => (b[j] * own) / phi[j]));
      const distance =
        sum(r.map((own, j) => (own * own) / phi[j])) - (spread * s * s) / (1 + spread * kappa);
      const position = {
        distance,
        projection: (tau * s) / ((1 + v * kappa) * alpha),
        alpha,
        dimension: p,
      };
      function truth(): number {
        const { e1, e2 = 0 } = family.expectations(position, tail);
        return mu + (v * s + (tau * e2) / e1) / (1 + v * kappa);
      }
      return { position, logDensity: family.logDensity(position, tail, p) - logVolume, truth };
    });
    return { a, b, phi, family, tail, rows };
  }

  function starts(): Vector[] {
    const [reference] = columns;
    const { solve } = decompose([reference.map(() => 1), reference]);
    const lines = columns.slice(1).map((column) => solve(column));
    const errors = lines.map(({ residuals }, j) =>
      Math.max(
        inner(residuals, residuals) / (2 * reference.length),
        1e-6 * deviationOf(columns[j + 1]) ** 2,
      ),
    );
    const variance = deviationOf(reference) ** 2;
    const own = Math.min(
      variance / 2,
      ...errors.map((error, j) => error / lines[j].coefficients[1] ** 2),
    );
    return shapeStarts({ law, fixed }).map((shapes) => {
      const mean = family.skewed ? deltaOf(shapes[0]) * Math.sqrt(2 / Math.PI) : 0;
      const spread = (variance - own) / (1 - mean * mean);
      const values = [
        ...[0, 1].flatMap((k) => lines.map(({ coefficients }) => coefficients[k])),
        own,
        ...errors,
        meanOf(reference) - mean * Math.sqrt(spread),
        spread,
        ...shapes,
      ];
      return values.map((value, j) => parameters[j].link.coordinate(value));
    });
  }

  return {
    parameters,
    starts,
    at,
    terms: (theta) => Float64Array.from(at(theta).rows, ({ logDensity }) => logDensity),
  };
}
