import { exp, expm1, log, log1p } from '../../numerics/elementary.ts';

/** The parameters of Gating-ML 2.0. */
export interface LogicleParameters {
  /** The top of the scale, which maps to 1. */
  T: number;
  /** Decades of the nearly linear part around zero. */
  W: number;
  /** Decades in all. */
  M: number;
  /** Further decades of negative values. */
  A: number;
}

/**
 * The logicle scale of Parks, Roederer and Moore (2006), unclipped. With z the distance on the
 * scale from the image of zero, its inverse is x = a·(e^(bz) − 1) − c·(e^(−dz) − 1), mirrored for
 * negative z. Written so, it loses no digits near zero.
 */
export function createLogicle({ T, W, M, A }: LogicleParameters) {
  const w = W / (M + A);
  const zero = (A + W) / (M + A);
  const b = (M + A) * Math.LN10;
  const d = negativeRate(b, w);
  const ratio = exp(w * (b + d));
  const a = T / (expm1(b * (1 - zero)) - ratio * expm1(-d * (1 - zero)));
  const c = a * ratio;

  return {
    forward(x: number): number {
      const size = Math.abs(x);
      // The curve is convex and both guesses lie above the root, so Newton's steps would only descend.
      // Halley's correction, held within bounds, then triples the digits with each step.
      let z = Math.min(size / (a * b + c * d), log1p(size / a) / b);
      for (let step = Infinity; Math.abs(step) > 1e-6; z -= step) {
        const rising = a * expm1(b * z);
        const falling = c * expm1(-d * z);
        const slope = b * (rising + a) + d * (falling + c);
        const bend = b * b * (rising + a) - d * d * (falling + c);
        const newton = (rising - falling - size) / slope;
        step = newton / Math.max(0.5, 1 - (newton * bend) / (2 * slope));
      }
      return zero + Math.sign(x) * z;
    },
    inverse(y: number): number {
      const z = Math.abs(y - zero);
      return Math.sign(y - zero) * (a * expm1(b * z) - c * expm1(-d * z));
    },
  };
}

/** The d in (0, b] with 2·ln(d/b) + w·(b + d) = 0, which leaves the curve straight at zero. */
function negativeRate(b: number, w: number): number {
  let low = 0;
  let high = b;
  for (let halving = 0; halving < 100; halving++) {
    const middle = (low + high) / 2;
    if (2 * log(middle / b) + w * (b + middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}
