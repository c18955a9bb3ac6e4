/**
 * Two to four responses with the multivariate power-normal law. With gⱼ and Gⱼ = Φ(zⱼ)^αⱼ each one's own law,
 *
 *   f = (k/Πα)·Πgⱼ·exp(−Σⱼ<ₖ rⱼₖ·log Gⱼ·log Gₖ),        rⱼₖ = −αⱼₖ/(αⱼαₖ) ≥ 0.
 *
 * As `constant.ts` finds k, this is the full likelihood, where the source has a pseudo-likelihood. It is fitted in
 * r, which keeps its meaning while the powers move along their ridges.
 */
import { InputError } from '../../data/input-error.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { highestPeak, withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { DIFFERENCE_STEP } from '../../inference/likelihood.ts';
import { given } from '../../inference/settings.ts';
import { IDENTITY } from '../../numerics/links.ts';
import { type Matrix, zeroMatrix } from '../../numerics/matrix.ts';
import { inverseMills } from '../../numerics/special.ts';
import { dot, sum, tabulate, type Vector } from '../../numerics/vector.ts';
import { Errors, type RowLaw, scoreOf } from '../curve/errors.ts';
import { columnsOfAll, furtherFormulas } from '../further-responses.ts';
import { likelihoodOf, valuesOn } from '../model.ts';
import { constantPredictor, type Predictor } from '../predictors/predictor.ts';
import { checkEnoughRows, problemOf } from '../problem.ts';
import { overRows } from '../rows.ts';
import { FIXED } from '../settings.ts';
import { logFrontOf } from './constant.ts';
import { SECOND } from './settings.ts';

export const POWER_NORMAL = lawOf('power-normal');
/** Before the names of each response's parameters. */
export const PREFIXES = ['', 'second.', 'third.', 'fourth.'];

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

export function pairedModel(job: Job) {
  const { table, specification } = job;
  const second = given(specification, SECOND);
  if (!second)
    throw new InputError(
      'The second response is missing. Give a second formula (--second) such as z ~ 1.',
    );
  const jobs = [specification.formula, second, ...furtherFormulas(job)].map((formula) => ({
    table,
    specification: { formula, errors: POWER_NORMAL.id, anchor: 'location' },
  }));
  const p = jobs.length;
  if (p > PREFIXES.length)
    throw new InputError(
      `There are ${p} responses, and this law takes up to ${PREFIXES.length}. Leave some out.`,
    );
  const needed = columnsOfAll(jobs);
  const problems = jobs.map((own) => problemOf(own, needed));
  const { frame } = problems[0];
  const prefixed = (predictor: Predictor, prefix: string): Predictor => ({
    ...predictor,
    aliased: predictor.aliased.map((name) => prefix + name),
    parameters: predictor.parameters.map((own) => ({
      ...own,
      name: prefix + own.name,
      term: own.term && prefix + own.term,
    })),
  });
  const margins = problems.map((problem, k) => {
    const prefix = PREFIXES[k];
    return new Errors(
      { ...problem, location: prefixed(problem.location, prefix), prefix },
      frame,
      problem.y,
    );
  });
  const pairs = tabulate(p, (k) => tabulate(k, (j) => [j, k])).flat();
  const dependences = pairs.map(([j, k]) =>
    constantPredictor({
      name: p === 2 ? 'dependence' : `dependence${j + 1}${k + 1}`,
      group: 'Errors',
      link: IDENTITY,
      lowest: 0,
      highest: 100,
      meaning: `How much ${problems[k].response} falls as ${problems[j].response} rises: −αⱼₖ/(αⱼαₖ), which is 0 for independence.`,
    }),
  );
  const predictors = [...margins.flatMap((own) => own.predictors), ...dependences];

  function matrixOf(entries: Vector): Matrix {
    const r = zeroMatrix(p);
    for (const [i, [j, k]] of pairs.entries()) r[j][k] = r[k][j] = entries[i];
    return r;
  }

  /** Each margin has three predictors: the curve, the scale and the power. */
  function pairAt(values: Float64Array[]) {
    const rows = margins.map((own, k) => own.rowsAt(values.slice(3 * k)));
    const entries = values.slice(3 * p).map(([value]) => value);
    const r = matrixOf(entries);
    const logFront = logFrontOf(r);
    const logDensity = (row: number, responses: number[]) => {
      const own = rows.map((at, k) => marginAt(at(row), responses[k]));
      const tie = sum(pairs.map(([j, k]) => r[j][k] * own[j].logCdf * own[k].logCdf));
      return logFront + sum(own.map((margin) => margin.logDensity)) - tie;
    };
    /** Given the others, response k is power-normal with its power times this, where each has that log G. */
    const factorOf = (k: number, logCdfs: Vector) => 1 - dot(r[k], logCdfs);
    return { rows, entries, logDensity, factorOf };
  }
  const observed = (row: number) => problems.map(({ y }) => y[row]);
  const count = frame.source.length;

  function terms(values: Float64Array[]): Float64Array {
    const { logDensity } = pairAt(values);
    return overRows(count, (row) => logDensity(row, observed(row)));
  }

  function slopes(values: Float64Array[]): Float64Array[] {
    const { rows, entries, factorOf } = pairAt(values);
    const points = problems.map(({ y }, k) =>
      frame.source.map((_, row) => marginAt(rows[k](row), y[row])),
    );
    const ofMargins = points.flatMap((own, k) => {
      const alpha = Math.exp(values[3 * k + 2][0]);
      const factors = overRows(count, (row) =>
        factorOf(
          k,
          points.map((other) => other[row].logCdf),
        ),
      );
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
    const ofPairs = pairs.map(([j, k], i) => {
      // Only upwards, as there is no law below r = 0.
      const [here, near, far] = [0, 1, 2].map((steps) =>
        logFrontOf(matrixOf(entries.with(i, entries[i] + steps * DIFFERENCE_STEP))),
      );
      const frontSlope = (4 * near - 3 * here - far) / (2 * DIFFERENCE_STEP);
      return overRows(count, (row) => frontSlope - points[j][row].logCdf * points[k][row].logCdf);
    });
    return [...ofMargins, ...ofPairs];
  }

  const likelihood = withFixed(
    likelihoodOf(predictors, frame, { terms, slopes }),
    given(specification, FIXED),
  );
  checkEnoughRows(likelihood, count);

  function starts(): Vector[] {
    const each = margins.map((own) => {
      const usual = own.starts();
      return [highestPeak(likelihoodOf(own.predictors, frame, own.exact), usual).point, usual[0]];
    });
    return [0, 1].flatMap((i) =>
      [0.05, 1].map((r) => [...each.flatMap((own) => own[i]), ...pairs.map(() => r)]),
    );
  }
  const at = (theta: Vector) => pairAt(valuesOn(predictors, frame)(theta));
  return { ...likelihood, starts, at, observed, problems, predictors, pairs };
}

export type PairedModel = ReturnType<typeof pairedModel>;
