/** The scales on which a gate may be drawn: those of a column, and the others of Gating-ML 2.0. */
import * as v from 'valibot';
import { Finite, Positive } from '../../data/stored.ts';
import { log10, pow, sinh } from '../../numerics/elementary.ts';
import { createHyperlog } from './hyperlog.ts';
import { fitsLogicle, LOGICLE_LIMITS } from './schema.ts';
import { type Scale, scaleOf } from './transform.ts';

const decades = { T: Positive, M: Positive };

export const GateTransformSchema = v.pipe(
  v.variant('kind', [
    v.object({ kind: v.literal('none') }),
    v.object({ kind: v.literal('log') }),
    v.object({ kind: v.literal('arcsinh'), cofactor: Positive }),
    v.object({ kind: v.literal('logicle'), ...decades, W: Finite, A: Finite }),
    v.object({ kind: v.literal('hyperlog'), ...decades, W: Positive, A: Finite }),
    v.object({ kind: v.literal('flin'), T: Finite, A: Finite }),
    v.object({ kind: v.literal('flog'), ...decades }),
    v.object({ kind: v.literal('fasinh'), ...decades, A: Finite }),
  ]),
  v.check((scale) => !('W' in scale) || fitsLogicle(scale), LOGICLE_LIMITS),
  v.check((scale) => scale.kind !== 'flin' || scale.T + scale.A > 0, 'needs T + A above zero'),
  v.check((scale) => scale.kind !== 'fasinh' || scale.M + scale.A > 0, 'needs M + A above zero'),
);

/** Every `Transform` is one. The others take T to 1. FlowJo's biexponential scale is a logicle. */
export type GateTransform = v.InferOutput<typeof GateTransformSchema>;

export function gateScaleOf(transform: GateTransform): Scale {
  switch (transform.kind) {
    case 'flin': {
      const { T, A } = transform;
      return { forward: (x) => (x + A) / (T + A), inverse: (y) => y * (T + A) - A };
    }
    case 'flog': {
      const { T, M } = transform;
      return { forward: (x) => log10(x / T) / M + 1, inverse: (y) => T * pow(10, M * (y - 1)) };
    }
    case 'fasinh': {
      const { forward, inverse } = scaleOf({ kind: 'arcsinh', cofactor: cofactorOf(transform) });
      const [below, span] = [transform.A * Math.LN10, (transform.M + transform.A) * Math.LN10];
      return {
        forward: (x) => (forward(x) + below) / span,
        inverse: (y) => inverse(y * span - below),
      };
    }
    case 'hyperlog':
      return createHyperlog(transform);
    default:
      return scaleOf(transform);
  }
}

/** That of the arcsinh of which `fasinh` is a shifted and stretched copy. */
export function cofactorOf({ T, M }: { T: number; M: number }): number {
  return T / sinh(M * Math.LN10);
}
