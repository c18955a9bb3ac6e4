import { exp, expm1, log1p } from '../../numerics/elementary.ts';
import type { LogicleParameters } from './logicle.ts';

/**
 * The hyperlog scale of Bagwell (2005), with the parameters of Gating-ML 2.0. With z the distance on
 * the scale from the image of zero, its inverse is x = a·(e^(bz) − 1) + cz, mirrored for negative z.
 */
export function createHyperlog({ T, W, M, A }: LogicleParameters) {
  const w = W / (M + A);
  const zero = (A + W) / (M + A);
  const b = (M + A) * Math.LN10;
  const ratio = exp(b * w) / w;
  const a = T / (expm1(b * (1 - zero)) + ratio * (1 - zero));
  const c = a * ratio;

  return {
    forward(x: number): number {
      const size = Math.abs(x);
      // The curve is convex and both guesses lie above the root, so Newton's steps only descend.
      let z = Math.min(size / (a * b + c), log1p(size / a) / b);
      for (let step = Infinity; step > 1e-9; z -= step) {
        const rising = a * expm1(b * z);
        step = (rising + c * z - size) / (b * (rising + a) + c);
      }
      return zero + Math.sign(x) * z;
    },
    inverse(y: number): number {
      const z = Math.abs(y - zero);
      return Math.sign(y - zero) * (a * expm1(b * z) + c * z);
    },
  };
}
