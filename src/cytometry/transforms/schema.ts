import * as v from 'valibot';
import { Finite, Positive } from '../../data/stored.ts';
import type { LogicleParameters } from './logicle.ts';
import type { ColumnTransform } from './transform.ts';

export const LOGICLE_LIMITS = 'needs M ≤ 20, 0 ≤ W ≤ M/2 and −W ≤ A ≤ M − 2W';

export function fitsLogicle({ W, M, A }: LogicleParameters): boolean {
  return M <= 20 && W >= 0 && W <= M / 2 && A >= -W && A <= M - 2 * W;
}

const column = v.string();

export const ColumnTransformSchema: v.GenericSchema<ColumnTransform> = v.pipe(
  v.variant('kind', [
    v.object({ column, kind: v.literal('none') }),
    v.object({ column, kind: v.literal('log') }),
    v.object({ column, kind: v.literal('arcsinh'), cofactor: Positive }),
    v.object({
      column,
      kind: v.literal('logicle'),
      T: Positive,
      W: Finite,
      M: Positive,
      A: Finite,
    }),
  ]),
  v.check((transform) => transform.kind !== 'logicle' || fitsLogicle(transform), LOGICLE_LIMITS),
);
