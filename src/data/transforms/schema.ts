import * as v from 'valibot';
import { Finite, Positive } from '../stored.ts';
import type { ColumnTransform } from './transform.ts';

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
  v.check((transform) => {
    if (transform.kind !== 'logicle') return true;
    const { W, M, A } = transform;
    return M <= 20 && W >= 0 && W <= M / 2 && A >= -W && A <= M - 2 * W;
  }, 'needs M ≤ 20, 0 ≤ W ≤ M/2 and −W ≤ A ≤ M − 2W'),
);
