/** Integrals of a positive function that is given by its logarithm, accurate however small they are. */

import { cos, exp, log, log1p } from '../elementary.ts';
import { once } from '../once.ts';
import { dot, logAdd, tabulate, zeros } from '../vector.ts';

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
/** A series has so many terms, and its last are below this share of the mass before it. */
const TERMS = 20;
const SERIES_ERROR = 1e-12;
const SERIES_HALVINGS = 3;

type Curve = (x: number) => number;

/**
 * log ∫ exp(logF) from a to b. `beside` is the log of what it will be added to. If the whole is negligible
 * against `bar`, a first estimate serves.
 */
function logIntegral(
  logF: Curve,
  a: number,
  b: number,
  beside = -Infinity,
  bar = beside,
  depth = 0,
  pieces = { left: MOST_PIECES },
): number {
  const half = (b - a) / 2;
  if (!(half > 0)) return -Infinity;
  const middle = a + half;
  const logs = zeros(RULE.length);
  let top = -Infinity;
  for (let i = 0; i < RULE.length; i++) {
    logs[i] = logF(middle + half * RULE[i][0]);
    top = Math.max(top, logs[i]);
  }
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
    estimate < bar - NEGLIGIBLE ||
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
  const larger = logIntegral(logF, first[0], first[1], beside, beside, depth + 1, pieces);
  const both = logAdd(beside, larger);
  return logAdd(larger, logIntegral(logF, second[0], second[1], both, both, depth + 1, pieces));
}

const ANGLES = tabulate(TERMS, (i) => (Math.PI * (i + 0.5)) / TERMS);
/** Times the values at the cosines of those angles, row n gives the coefficient of Tₙ, or for n = 0 twice that. */
const TO_SERIES = tabulate(TERMS, (n) => ANGLES.map((angle) => (2 * cos(n * angle)) / TERMS));

/** Σ cₙ·Tₙ(x), by Clenshaw's recurrence. */
function seriesAt(coefficients: number[], x: number): number {
  let last = 0;
  let before = 0;
  for (let n = coefficients.length - 1; n > 0; n--) {
    const next = coefficients[n] + 2 * x * last - before;
    before = last;
    last = next;
  }
  return coefficients[0] + x * last - before;
}

/**
 * log(exp(before) + ∫ exp(logF) from a to v), for v up to b. The integrand's Chebyshev series is integrated term by
 * term, so that a call costs no further value of it. Where that is too rough, each half is done when it is first asked for.
 */
function logRunning(logF: Curve, a: number, b: number, before: number, depth = 0): Curve {
  if (depth > SERIES_HALVINGS) return (v) => logAdd(before, logIntegral(logF, a, v, before));
  const half = (b - a) / 2;
  const middle = a + half;
  const heights = ANGLES.map((angle) => half * exp(logF(middle + half * cos(angle)) - before));
  const c = [...TO_SERIES.map((row) => dot(row, heights)), 0, 0];
  if (Math.abs(c[TERMS - 2]) + Math.abs(c[TERMS - 1]) < SERIES_ERROR) {
    const integral = tabulate(TERMS + 1, (n) => n && (c[n - 1] - c[n + 1]) / (2 * n));
    integral[0] = -seriesAt(integral, -1);
    return (v) => before + log1p(seriesAt(integral, (v - middle) / half));
  }
  const left = once(() => logRunning(logF, a, middle, before, depth + 1));
  const right = once(() =>
    logRunning(logF, middle, b, logAdd(before, logIntegral(logF, a, middle, before)), depth + 1),
  );
  return (v) => (v < middle ? left : right)()(v);
}

/** log ∫ exp(logF) from −∞ to v, as a function of v. The panels between multiples of `width` are kept. */
export function logCumulative(logF: Curve, width = 0.5): Curve {
  const panels = new Map<number, number>();
  const atKnots = new Map<number, number>();
  const running = new Map<number, Curve>();

  function below(knot: number): number {
    let total = -Infinity;
    for (let k = knot; knot - k < MOST_PANELS; k--) {
      const known = atKnots.get(k);
      if (known !== undefined) return logAdd(total, known);
      const panel =
        panels.get(k) ?? logIntegral(logF, (k - 1) * width, k * width, -Infinity, total);
      if (panel >= total - NEGLIGIBLE) panels.set(k, panel);
      else if (k <= 0) break;
      total = logAdd(total, panel);
    }
    return total;
  }

  return (v) => {
    if (!Number.isFinite(v)) return v < 0 ? v : Number.NaN;
    const knot = Math.floor(v / width);
    let within = running.get(knot);
    if (!within) {
      const whole = below(knot);
      atKnots.set(knot, whole);
      if (v === knot * width) return whole;
      within = logRunning(logF, knot * width, (knot + 1) * width, whole);
      running.set(knot, within);
    }
    return within(v);
  };
}
