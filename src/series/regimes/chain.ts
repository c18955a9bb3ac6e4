/** A Markov chain of regimes, and a filter that keeps one normal law for each (Kim 1994). */
import type { Parameter } from '../../inference/likelihood.ts';
import { LOGIT } from '../../numerics/links.ts';
import { applied, type Matrix, transposed } from '../../numerics/matrix.ts';
import { sum, times, type Vector } from '../../numerics/vector.ts';

export function stationaryOf(transitions: Matrix): Vector {
  let power = transitions;
  for (let squarings = 0; squarings < 30; squarings++) {
    const columns = transposed(power);
    power = power.map((row) => applied(columns, row)).map((row) => times(row, 1 / sum(row)));
  }
  return power[0];
}

/** The parameters of two lasting regimes: each has these, with its number, and a chance of staying. */
export function twoRegimes(own: Parameter[]): Parameter[] {
  const stay = {
    name: 'stay',
    link: LOGIT,
    lowest: 0.01,
    highest: 0.9999,
    meaning: 'The chance that the regime lasts one more step.',
  };
  return [1, 2].flatMap((k) =>
    [...own, stay].map((each) => ({ ...each, name: `${each.name}${k}`, group: `Regime ${k}` })),
  );
}

export const transitionsOf = ({ stay1, stay2 }: Record<string, number>): Matrix => [
  [stay1, 1 - stay1],
  [1 - stay2, stay2],
];

interface Moments {
  level: number;
  P: number;
}

/** One way in which a step may go: the state after it, and the log density of that way and the value. */
export interface Branch extends Moments {
  logDensity: number;
}

/** A smooth approximation of each step's log-likelihood, for the optimiser. */
export function chainTerms(
  transitions: Matrix,
  first: Moments,
  y: Float64Array,
  branchesOf: (before: Moments, regime: number, value: number, step: number) => Branch[],
): Float64Array {
  let parts = stationaryOf(transitions).map((weight) => ({
    weight,
    level: first.level,
    P: first.P,
  }));
  return y.map((value, step) => {
    let highest = -Infinity;
    const ways = parts.map((_, regime) => {
      const own: Branch[] = [];
      for (const [before, part] of parts.entries()) {
        const logChance = Math.log(part.weight * transitions[before][regime]);
        for (const branch of branchesOf(part, regime, value, step)) {
          branch.logDensity += logChance;
          highest = Math.max(highest, branch.logDensity);
          own.push(branch);
        }
      }
      return own;
    });
    parts = ways.map((own) => {
      const weights = own.map(({ logDensity }) => Math.exp(logDensity - highest) + 1e-200);
      const weight = sum(weights);
      const mean = own.reduce((total, way, i) => total + weights[i] * way.level, 0) / weight;
      const spread = own.reduce(
        (total, way, i) => total + weights[i] * (way.P + (way.level - mean) ** 2),
        0,
      );
      return { weight, level: mean, P: spread / weight };
    });
    const total = parts.reduce((all, { weight }) => all + weight, 0);
    for (const part of parts) part.weight /= total;
    return highest + Math.log(total);
  });
}
