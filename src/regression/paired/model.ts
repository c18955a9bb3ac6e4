/**
 * Two responses with the bivariate power-normal law. With s = log Φ(z₁), t = log Φ(z₂) and c = −α₁₂ ≥ 0,
 *
 *   f = k·φ(z₁)·φ(z₂)·exp((α₁ − 1)·s + (α₂ − 1)·t − c·s·t),        k = c/(eˣ·E₁(x)),   x = α₁α₂/c.
 *
 * As k is known, this is the full likelihood, where the source has a pseudo-likelihood. It is fitted in
 * r = 1/x, which keeps its meaning while the powers move along their ridges.
 */
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { highestPeak, withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { logCumulative } from '../../numerics/integrate.ts';
import { IDENTITY } from '../../numerics/links.ts';
import { inverseMills } from '../../numerics/special.ts';
import type { Vector } from '../../numerics/vector.ts';
import { Errors, type RowLaw, scoreOf } from '../errors.ts';
import { likelihoodOf, valuesOn } from '../model.ts';
import { constantPredictor, type Predictor } from '../predictor.ts';
import { checkEnoughRows, mainFormula, problemOf } from '../problem.ts';
import { overRows } from '../rows.ts';
import { FIXED } from '../settings.ts';
import { SECOND } from './settings.ts';

export const POWER_NORMAL = lawOf('power-normal');
export const PREFIX = 'second.';

/** log(k/(α₁α₂)) = −log ∫ e⁻ᵘ/(1 + ru) du, at r = 1/x. */
export function logPairFront(r: number): number {
  return -logCumulative((v) => v - Math.exp(v) - Math.log1p(r * Math.exp(v)))(4);
}

/** Its derivative in r. */
function logPairFrontSlope(r: number): number {
  const logMoment = logCumulative((v) => 2 * v - Math.exp(v) - 2 * Math.log1p(r * Math.exp(v)))(4);
  return Math.exp(logMoment + logPairFront(r));
}

/** One response under its own power-normal law G = Φ(z)^α. */
export function marginAt(law: RowLaw, y: number) {
  const { standard, sigma } = law;
  const z = scoreOf(law, y);
  return {
    z,
    sigma,
    logDensity: standard.logDensity(z) - Math.log(sigma),
    logCdf: standard.logCdf(z),
  };
}

const usedBy = (own: ReturnType<typeof mainFormula>) => [...own.responseColumns, ...own.variables];

export function pairedModel({ table, specification }: Job) {
  const second = given(specification, SECOND);
  if (!second)
    throw new InputError(
      'The second response is missing. Give a second formula (--second) such as z ~ 1.',
    );
  const jobs = [specification.formula, second].map((formula) => ({
    table,
    specification: { formula, errors: POWER_NORMAL.id, anchor: 'location' },
  }));
  const formulas = jobs.map(mainFormula);
  const shared = formulas.flatMap(({ responseColumns }, k) =>
    responseColumns.filter((name) => usedBy(formulas[1 - k]).includes(name)),
  );
  if (shared.length > 0)
    throw new InputError(
      `${quote(shared[0])} is the response of one formula, so it cannot be in the other. The law itself ties the two together.`,
    );
  const needed = formulas.flatMap(usedBy);
  const problems = jobs.map((job) => problemOf(job, needed));
  const { frame } = problems[0];
  const prefixed = (predictor: Predictor): Predictor => ({
    ...predictor,
    aliased: predictor.aliased.map((name) => PREFIX + name),
    parameters: predictor.parameters.map((own) => ({
      ...own,
      name: PREFIX + own.name,
      term: own.term && PREFIX + own.term,
    })),
  });
  const margins = problems.map((problem, k) =>
    k === 0
      ? new Errors(problem, frame, problem.y)
      : new Errors(
          { ...problem, location: prefixed(problem.location), prefix: PREFIX },
          frame,
          problem.y,
        ),
  );
  const dependence = constantPredictor({
    name: 'dependence',
    group: 'Errors',
    link: IDENTITY,
    lowest: 0,
    highest: 100,
    meaning:
      'How much one response falls as the other rises: −α₁₂/(α₁α₂), which is 0 for independence.',
  });
  const predictors = [...margins.flatMap((own) => own.predictors), dependence];

  /** Each margin has three predictors: the curve, the scale and the power. */
  function pairAt(values: Float64Array[]) {
    const rows = margins.map((own, k) => own.rowsAt(values.slice(3 * k)));
    const r = values[6][0];
    const logFront = logPairFront(r);
    const logDensity = (row: number, pair: number[]) => {
      const [a, b] = rows.map((at, k) => marginAt(at(row), pair[k]));
      return logFront + a.logDensity + b.logDensity - r * a.logCdf * b.logCdf;
    };
    return { rows, r, logDensity };
  }
  const observed = (row: number) => problems.map(({ y }) => y[row]);
  const count = frame.source.length;

  function terms(values: Float64Array[]): Float64Array {
    const { logDensity } = pairAt(values);
    return overRows(count, (row) => logDensity(row, observed(row)));
  }

  /** Given the other response, each is power-normal with its power times 1 − r·log G(other). */
  function slopes(values: Float64Array[]): Float64Array[] {
    const { rows, r } = pairAt(values);
    const points = problems.map(({ y }, k) =>
      frame.source.map((_, row) => marginAt(rows[k](row), y[row])),
    );
    const ofMargins = points.flatMap((own, k) => {
      const alpha = Math.exp(values[3 * k + 2][0]);
      const factors = overRows(count, (row) => 1 - r * points[1 - k][row].logCdf);
      const byZ = overRows(
        count,
        (row) => (alpha * factors[row] - 1) * inverseMills(own[row].z) - own[row].z,
      );
      return [
        overRows(count, (row) => -byZ[row] / own[row].sigma),
        overRows(count, (row) => -(1 + byZ[row] * own[row].z) / 2),
        overRows(count, (row) => 1 + factors[row] * own[row].logCdf),
      ];
    });
    const frontSlope = logPairFrontSlope(r);
    return [
      ...ofMargins,
      overRows(count, (row) => frontSlope - points[0][row].logCdf * points[1][row].logCdf),
    ];
  }

  const likelihood = withFixed(
    likelihoodOf(predictors, frame, { terms, slopes }),
    given(specification, FIXED),
  );
  checkEnoughRows(likelihood, count);

  function starts(): Vector[] {
    const [first, other] = margins.map((own) => {
      const usual = own.starts();
      return [highestPeak(likelihoodOf(own.predictors, frame, own.exact), usual).point, usual[0]];
    });
    return first.flatMap((own, i) => [0.05, 1].map((r) => [...own, ...other[i], r]));
  }
  const at = (theta: Vector) => pairAt(valuesOn(predictors, frame)(theta));
  return { ...likelihood, starts, at, observed, problems, predictors };
}

export type PairedModel = ReturnType<typeof pairedModel>;
