/** Integrals of a positive function that is given by its logarithm, accurate however small they are. */

import { exp, log } from '../elementary.ts';
import { logAdd } from '../vector.ts';

/** The 15-point Kronrod rule on [−1, 1]: a node, its weight, and its weight in the 7-point Gauss rule. */
const HALF_RULE = [
  [0.9914553711208126, 0.022935322010529224, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.20778495500789848, 0.20443294007529889, 0],
];
const RULE = [
  ...HALF_RULE.map(([node, ...weights]) => [-node, ...weights]),
  [0, 0.20948214108472782, 0.4179591836734694],
  ...HALF_RULE.toReversed(),
];

/** Between the two rules. The error of the finer one is far smaller. */
const AGREEMENT = 1e-8;
/** In logs: what is this much smaller than the rest adds nothing to it. */
const NEGLIGIBLE = 34;
const MOST_HALVINGS = 40;
/** An integrand that is mostly rounding error would be halved everywhere, and for ever. */
const MOST_PIECES = 400;
const MOST_PANELS = 1500;

/** log ∫ exp(logF) from a to b. `beside` is the log of what it will be added to. */
function logIntegral(
  logF: (x: number) => number,
  a: number,
  b: number,
  beside = -Infinity,
  depth = 0,
  pieces = { left: MOST_PIECES },
): number {
  const half = (b - a) / 2;
  if (!(half > 0)) return -Infinity;
  const middle = a + half;
  const logs = RULE.map(([node]) => logF(middle + half * node));
  const top = Math.max(...logs);
  if (!Number.isFinite(top)) return top;

  let fine = 0;
  let coarse = 0;
  for (let i = 0; i < RULE.length; i++) {
    const height = exp(logs[i] - top);
    fine += RULE[i][1] * height;
    coarse += RULE[i][2] * height;
  }
  const estimate = top + log(fine * half);
  const allowed = (AGREEMENT + 1e-14 * Math.abs(top)) * fine;
  if (
    Math.abs(fine - coarse) <= allowed ||
    estimate < beside - NEGLIGIBLE ||
    depth === MOST_HALVINGS ||
    --pieces.left < 0
  )
    return estimate;

  // The larger half goes first, so that little work is spent on the other.
  const [first, second] =
    logs.indexOf(top) < 7
      ? [
          [a, middle],
          [middle, b],
        ]
      : [
          [middle, b],
          [a, middle],
        ];
  const larger = logIntegral(logF, first[0], first[1], beside, depth + 1, pieces);
  return logAdd(
    larger,
    logIntegral(logF, second[0], second[1], logAdd(beside, larger), depth + 1, pieces),
  );
}

/**
 * log ∫ exp(logF) from −∞ to v, as a function of v. The panels between multiples of `width` are kept, so
 * that each further call costs one short integral.
 */
export function logCumulative(logF: (v: number) => number, width = 0.5): (v: number) => number {
  const panels = new Map<number, number>();
  const atKnots = new Map<number, number>();

  function below(knot: number): number {
    let total = -Infinity;
    for (let k = knot; knot - k < MOST_PANELS; k--) {
      const known = atKnots.get(k);
      if (known !== undefined) return logAdd(total, known);
      const panel = panels.get(k) ?? logIntegral(logF, (k - 1) * width, k * width);
      panels.set(k, panel);
      if (!(panel >= total - NEGLIGIBLE) && k <= 0) break;
      total = logAdd(total, panel);
    }
    return total;
  }

  return (v) => {
    if (!Number.isFinite(v)) return v < 0 ? v : Number.NaN;
    const knot = Math.floor(v / width);
    const whole = below(knot);
    atKnots.set(knot, whole);
    return logAdd(whole, logIntegral(logF, knot * width, v, whole));
  };
}
