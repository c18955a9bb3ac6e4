/** Fills in the events after each dropout, fits again, and pools the fits by Rubin's (1987) rules. */
import { type Fitted, highestPeak, summarise } from '../../inference/fit.ts';
import { type Pooled, pooled } from '../../inference/imputation.ts';
import { createRandom, type Random } from '../../numerics/random.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { type Counts, countModel, ratesAt, remainingEvents } from './model.ts';

export interface Plan {
  /** The time at which follow-up was to end. */
  until: number;
  imputations: number;
  /** The θ of each imputation. */
  draw(imputation: number, random: Random): Vector;
  seed: number;
  /** Each subject's rate after dropping out, given θ and the rates before. */
  after(theta: Vector, before: number[]): number[];
}

/** By the arrival times of a unit-rate process, of which a large mean takes many at once. */
export function drawPoisson(mean: number, random: Random): number {
  let count = 0;
  let left = mean;
  for (;;) {
    const batch = Math.max(1, Math.floor(left - 8 * Math.sqrt(left)));
    left -= random.gamma(batch);
    if (left < 0) return count + batch - 1;
    count += batch;
  }
}

/** One for each parameter. */
export function imputed(counts: Counts, theta: Vector, plan: Plan): Pooled[] {
  const { frame, y, times } = counts;
  const whole = times.map((time) => Math.max(time, plan.until));
  const fits = tabulate(plan.imputations, (m): Fitted => {
    const random = createRandom(plan.seed, m);
    const drawn = plan.draw(m, random);
    const { rates, phi } = ratesAt(counts, drawn, frame);
    const later = plan.after(drawn, rates);
    const filled = y.map((n, row) => {
      const { size, mean } = remainingEvents(
        n,
        rates[row] * times[row],
        later[row] * (whole[row] - times[row]),
        phi,
      );
      return n + drawPoisson((mean * random.gamma(size)) / size, random);
    });
    const model = countModel({ ...counts, y: filled, times: whole });
    return summarise(model, highestPeak(model, [theta]), y.length);
  });
  return theta.map((_, j) =>
    pooled(
      fits.map(({ estimates }) => estimates[j].value),
      fits.map(({ estimates }) => estimates[j].standardError ?? Number.NaN),
    ),
  );
}
