/** The random effects b: their law in the population, and what one group's rows say of its own. */
import { skewNormal } from '../../families/laws/skew-normal.ts';
import { logTotal } from '../../numerics/integration/weight-nodes.ts';
import {
  applied,
  type Matrix,
  plusOuter,
  scaled,
  timesTransposed,
  transposed,
} from '../../numerics/matrix.ts';
import { inverseMills } from '../../numerics/special.ts';
import { dot, plus, sum, times, type Vector } from '../../numerics/vector.ts';
import {
  type GroupLaw,
  positionOf,
  posteriorOf,
  type Shared,
  type Sums,
  skewingAt,
  whitened,
} from './density.ts';

/** Given u, b is skew-normal with the scale D/u and the skewness vector D^½·λ·k/√u, for this k. */
function leanAt({ form, lambda }: GroupLaw, u: number): number {
  return 1 / Math.sqrt((form === 'smsn' ? 1 : u) + dot(lambda, lambda));
}

/** E[b] = √(2/π)·D^½·λ·E[k/√u]. */
export function meanEffects(law: GroupLaw): Vector {
  const logFactor = logTotal(law.weights(0, 0, (u) => Math.log(leanAt(law, u) / Math.sqrt(u))));
  return times(applied(law.root, law.lambda), Math.sqrt(2 / Math.PI) * Math.exp(logFactor));
}

/** The density of the j-th effect. */
export function effectDensity(law: GroupLaw, j: number): (b: number) => number {
  const scale = Math.sqrt(law.D[j][j]);
  const direction = applied(law.root, law.lambda)[j] / scale;
  return (b) => {
    const nodes = law.weights(1, (b / scale) ** 2, (u) => {
      const delta = direction * leanAt(law, u);
      const given = skewNormal.at([delta / Math.sqrt(1 - delta * delta)]);
      return given.logDensity((b * Math.sqrt(u)) / scale) + Math.log(u) / 2;
    });
    return Math.exp(logTotal(nodes)) / scale;
  };
}

/** Given the rows of a group. t > 0 is the skewing variable, which is N(s·ζ'b, 1) before it is cut at 0. */
export interface Expectations {
  u: number;
  b: Vector;
  ub: Vector;
  ubb: Matrix;
  tt: number;
  stb: Vector;
  ssbb: Matrix;
  /** The squared Mahalanobis distance. */
  d: number;
}

/** Given u and t, b is normal with the mean η + ρ·(t − m)·Λζ, where m = s·a and ρ = s/(u·v). */
export function expectationsOf(law: GroupLaw, shared: Shared, sums: Sums): Expectations {
  const position = positionOf(law, shared, sums);
  const back = transposed(shared.F);
  const Lambda = timesTransposed(back, back);
  const eta = applied(back, whitened(law, shared, sums));
  const kappa = applied(back, shared.tilt);
  const nodes = posteriorOf(law, position)
    .shares()
    .map(({ u, share }) => {
      const { s, v } = skewingAt(law.form, position.c, u);
      const m = s * position.a;
      const excess = Math.sqrt(v) * inverseMills(m / Math.sqrt(v));
      return { u, share, s, v, m, excess, rho: s / (u * v) };
    });
  type Of = (node: (typeof nodes)[number]) => number;
  const mean = (of: Of) => sum(nodes.map((node) => node.share * of(node)));
  const pull = (by: Of) => mean((node) => by(node) * node.rho * node.excess);

  const first = (by: Of) => plus(times(eta, mean(by)), kappa, pull(by));
  function second(by: Of): Matrix {
    const spread = scaled(
      Lambda,
      mean((node) => by(node) / node.u),
    );
    const narrowing = pull((node) => by(node) * node.rho * node.m);
    const normal = plusOuter(spread, mean(by), eta);
    return plusOuter(plusOuter(normal, 2 * pull(by), eta, kappa), -narrowing, kappa);
  }
  return {
    u: mean(({ u }) => u),
    b: first(() => 1),
    ub: first(({ u }) => u),
    ubb: second(({ u }) => u),
    tt: mean(({ m, v, excess }) => m * m + v + m * excess),
    stb: plus(
      times(
        eta,
        mean(({ s, m, excess }) => s * (m + excess)),
      ),
      kappa,
      mean(({ s, rho, v }) => s * rho * v),
    ),
    ssbb: second(({ s }) => s * s),
    d: position.d,
  };
}
