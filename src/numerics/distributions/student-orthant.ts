/**
 * A centred t vector u − c with scale Λ·A/m and m degrees of freedom, within the orthant u > 0:
 *
 *   P(c, Λ; m, A) = T_q(c·√(m/A); Λ, m).
 *
 * It is N(c, Λ/w) with w ~ Gamma(m/2, rate A/2), and the moments are those of w and u given u > 0.
 * Up to two dimensions they are in closed form, and from three on they come from a fixed lattice.
 * Nothing is random, and m need not be whole.
 */

import { acos, cos, exp, expm1, log, log1p, sin } from '../elementary.ts';
import { folded, type LatticeSize, latticeColumn } from '../integration/lattice.ts';
import { gaussLegendre } from '../integration/quadrature.ts';
import {
  added,
  applied,
  type Matrix,
  plusOuter,
  positiveCholesky,
  timesTransposed,
} from '../matrix.ts';
import { digamma, gammaQuantile, logGamma, logStudentCdf } from '../special.ts';
import { logSumExp, plus, type Vector, zeros } from '../vector.ts';
import { IntervalDraws, WeightedSums } from './truncated-normal.ts';

interface OrthantMoments {
  /** E[w], E[log w], E[wu] and E[wuu']. */
  w: number;
  logW: number;
  wu: Vector;
  wuu: Matrix;
}

export interface Orthant {
  logProbability: number;
  moments(): OrthantMoments;
}

/** The step in m by which E[log w] is found. */
const EPSILON = 1e-3;

/** With φ = end·x²(3 − 2x), which crowds the nodes towards both ends. */
const NODES = gaussLegendre(48).map(({ at, weight }) => ({
  share: at * at * (3 - 2 * at),
  weight: weight * 6 * at * (1 - at),
}));

/** log P in two dimensions, as a function of c, A and then m. All its terms are positive. */
export function bivariate(scale: Matrix): (c: Vector, spread: number) => (m: number) => number {
  const first = Math.sqrt(scale[0][0]);
  const second = Math.sqrt(scale[1][1]);
  const end = acos(-scale[0][1] / (first * second));
  const bySum = NODES.map(({ share }) => 1 / sin(end * share) ** 2);
  const byProduct = NODES.map(({ share }) => 1 / cos((end * share) / 2) ** 2);
  return (c, spread) => {
    const h = Math.min(c[0] / first, c[1] / second);
    const k = Math.max(c[0] / first, c[1] / second);
    const logs = bySum.map((factor, i) =>
      log1p(((h + k) ** 2 * factor - h * k * byProduct[i]) / spread),
    );
    const least = Math.min(...logs);
    return (m) => {
      let integral = 0;
      for (let i = 0; i < logs.length; i++)
        integral += NODES[i].weight * exp((m / 2) * (least - logs[i]));
      const logIntegral = log((integral * end) / (2 * Math.PI)) - (m / 2) * least;
      if (h + k <= 0) return logIntegral;
      const factor = Math.sqrt(m / spread);
      const logBelow = logStudentCdf(h * factor, m);
      const gap = Math.min(0, logStudentCdf(-k * factor, m) - logBelow);
      return logSumExp([logBelow + log(-expm1(gap)), logIntegral]);
    };
  };
}

function inClosedForm(scale: Matrix, m: number): (c: Vector, spread: number) => Orthant {
  const q = scale.length;
  const logCdfAt =
    q === 2
      ? bivariate(scale)
      : ([c]: Vector, spread: number) =>
          (degrees: number) =>
            logStudentCdf(c * Math.sqrt(degrees / (spread * scale[0][0])), degrees);
  const logRatio = logGamma((m + 1) / 2) - logGamma(m / 2);
  const determinant = q === 2 ? scale[0][0] * scale[1][1] - scale[0][1] ** 2 : 0;

  /** The density on the face uᵢ = 0. */
  function logFace(c: Vector, spread: number, i: number): number {
    const wider = spread + c[i] ** 2 / scale[i][i];
    const own = logRatio + (m / 2) * log(spread / wider) - log(Math.PI * scale[i][i] * wider) / 2;
    if (q === 1) return own;
    const rest = c[1 - i] - (scale[0][1] / scale[i][i]) * c[i];
    return (
      own + logStudentCdf(rest * Math.sqrt(((m + 1) * scale[i][i]) / (wider * determinant)), m + 1)
    );
  }

  /** The same at the corner, which only two dimensions have. */
  function logCorner([x, y]: Vector, spread: number): number {
    const distance =
      (scale[1][1] * x * x - 2 * scale[0][1] * x * y + scale[0][0] * y * y) / determinant;
    return -(m / 2) * log1p(distance / spread) - log(2 * Math.PI * Math.sqrt(determinant));
  }

  return (c, spread) => {
    const logCdf = logCdfAt(c, spread);
    const logProbability = logCdf(m);
    function moments(): OrthantMoments {
      const w = (m / spread) * exp(logCdf(m + 2) - logProbability);
      const skewing = (logCdf(m + EPSILON) - logCdf(m - EPSILON)) / EPSILON;
      const faces = c.map((_, i) => exp(logFace(c, spread, i) - logProbability));
      const corner = q === 2 ? exp(logCorner(c, spread) - logProbability) : 0;
      const curvature = c.map((_, i) =>
        c.map((_other, j) =>
          i === j ? -(c[i] * faces[i] + (corner && scale[0][1] * corner)) / scale[i][i] : corner,
        ),
      );
      const pull = applied(scale, faces);
      const bent = added(scale, timesTransposed(scale, timesTransposed(scale, curvature)));
      return {
        w,
        logW: digamma(m / 2) - log(spread / 2) + skewing,
        wu: plus(pull, c, w),
        wuu: plusOuter(plusOuter(bent, w, c), 2, c, pull),
      };
    }
    return { logProbability, moments };
  };
}

/** Draws w from a law that is tilted towards the orthant, and then u one coordinate at a time. */
function onLattice(
  scale: Matrix,
  m: number,
  size: LatticeSize,
): (c: Vector, spread: number) => Orthant {
  const q = scale.length;
  const chiSquares = latticeColumn(size, 0).map((u) => 2 * gammaQuantile(folded(u), m / 2));
  const logChiSquares = chiSquares.map(log);
  const uniforms = scale.map((_, j) => latticeColumn(size, j + 1).map(folded));
  const factors = new Map<string, Matrix>();

  return (c, spread) => {
    const standard = c.map((value, i) => value / Math.sqrt(scale[i][i]));
    const order = [...c.keys()].sort((i, j) => standard[i] - standard[j]);
    const factor =
      factors.get(order.join()) ??
      positiveCholesky(order.map((i) => order.map((j) => scale[i][j])));
    factors.set(order.join(), factor);
    const tilted = spread + Math.min(0, standard[order[0]]) ** 2;

    // The sums are of (√w·u, √w, 1, log χ²), whose products hold every moment.
    const sums = new WeightedSums(q + 2);
    const draws = new IntervalDraws();
    const x = zeros(q);
    const point = zeros(q + 2);
    for (let n = 0; n < size; n++) {
      const w = chiSquares[n] / tilted;
      const root = Math.sqrt(w);
      draws.logWeight = ((tilted - spread) * w) / 2;
      for (let j = 0; j < q; j++) {
        const row = factor[j];
        let centre = root * c[order[j]];
        for (let i = 0; i < j; i++) centre += row[i] * x[i];
        x[j] = -draws.next(-Infinity, centre / row[j], uniforms[j][n]);
        point[order[j]] = centre + row[j] * x[j];
      }
      point[q] = root;
      point[q + 1] = logChiSquares[n];
      sums.add(draws.logWeight, point);
    }

    function moments(): OrthantMoments {
      const { first, second } = sums.means();
      return {
        w: second[q][q],
        logW: first[q + 1] - log(tilted),
        wu: second[q].slice(0, q),
        wuu: second.slice(0, q).map((row) => row.slice(0, q)),
      };
    }
    const logMean = sums.logUnit + log(sums.total / size);
    return { logProbability: logMean + (m / 2) * log(spread / tilted), moments };
  };
}

/** For one Λ and m, as a function of c and A. */
export function studentOrthant(scale: Matrix, m: number, size: LatticeSize = 1021) {
  return scale.length <= 2 ? inClosedForm(scale, m) : onLattice(scale, m, size);
}
