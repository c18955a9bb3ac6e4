import type { Dimension } from '../gates/dimension.ts';
import { cofactorOf } from '../transforms/gate-transform.ts';
import type { ColumnTransform } from '../transforms/transform.ts';

/** For each column, the first of these scales that a column's transform can match in shape. */
export function displayTransforms(dimensions: Dimension[]): ColumnTransform[] {
  const found = new Map<string, ColumnTransform>();
  for (const { column, ratio, transform } of dimensions) {
    if (ratio || found.has(column)) continue;
    if (transform.kind === 'logicle') found.set(column, { column, ...transform });
    if (transform.kind === 'flin') found.set(column, { column, kind: 'none' });
    if (transform.kind === 'fasinh')
      found.set(column, { column, kind: 'arcsinh', cofactor: cofactorOf(transform) });
  }
  return [...found.values()];
}
