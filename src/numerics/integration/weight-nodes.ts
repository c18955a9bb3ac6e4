/** Expectations over a weight u that divides a normal variance, by the trapezoid rule in logs. */

import { exp, log } from '../elementary.ts';
import { logGamma } from '../special.ts';
import { logSumExp } from '../vector.ts';

const MOST_NODES = 3000;
const FULL_DIGITS = 12;

export interface Node {
  u: number;
  /** The log of its probability times the integrand. */
  logTerm: number;
}

/**
 * The terms of E[exp(logF(u))]. The nodes suit an integrand like u^(n/2)·exp(−u·d/2), and reach as far as
 * the actual one needs.
 */
export type Weights = (n: number, d: number, logF: (u: number) => number) => Node[];

export const logTotal = (nodes: Node[]): number => logSumExp(nodes.map(({ logTerm }) => logTerm));

/** Outwards from `centre`, with a step that gives so many digits for a gamma density of this shape in log u. */
export function trapezoid(
  centre: number,
  shape: number,
  nodeAt: (x: number) => Node,
  digits = FULL_DIGITS,
): Node[] {
  const share = digits / FULL_DIGITS;
  const step = 1 / Math.sqrt(share * (1.6 * shape + 12 * share));
  const logStep = log(step);
  const nodes: Node[] = [];
  let highest = -Infinity;
  for (const side of [-1, 1]) {
    for (let k = side < 0 ? 0 : 1; k < MOST_NODES; k++) {
      const node = nodeAt(centre + side * k * step);
      node.logTerm += logStep;
      if (!(node.logTerm > highest - 2.5 * digits)) break;
      nodes.push(node);
      highest = Math.max(highest, node.logTerm);
    }
  }
  return nodes;
}

/** u = 1. */
export const UNIT_WEIGHT: Weights = (_n, _d, logF) => [{ u: 1, logTerm: logF(1) }];

/** u ~ Gamma(ν/2, rate ν/2), on the scale x = log u. */
export function studentWeights(nu: number, digits?: number): Weights {
  const logConstant = (nu / 2) * log(nu / 2) - logGamma(nu / 2);
  return (n, d, logF) => {
    function nodeAt(x: number): Node {
      const u = exp(x);
      return { u, logTerm: logConstant + (nu / 2) * (x - u) + logF(u) };
    }
    return trapezoid(log((nu + n) / (nu + d)), (nu + n) / 2, nodeAt, digits);
  };
}
