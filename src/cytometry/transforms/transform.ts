import { countOf, formatCount, formatNumber, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Numbers } from '../../data/table.ts';
import { exp, log, quickAsinh, quickAsinhOfAll, sinh } from '../../numerics/elementary.ts';
import { createLogicle, type LogicleParameters } from './logicle.ts';

/** A plain value, complete enough to be saved and applied again. `log` is the natural logarithm. */
export type Transform =
  | { kind: 'none' }
  | { kind: 'log' }
  | { kind: 'arcsinh'; cofactor: number }
  | ({ kind: 'logicle' } & LogicleParameters);

export type ColumnTransform = { column: string } & Transform;

export interface Scale {
  forward(x: number): number;
  inverse(y: number): number;
}

export function scaleOf(transform: Transform): Scale {
  switch (transform.kind) {
    case 'none':
      return { forward: (x) => x, inverse: (y) => y };
    case 'log':
      return { forward: log, inverse: exp };
    case 'arcsinh': {
      const { cofactor } = transform;
      return { forward: (x) => quickAsinh(x / cofactor), inverse: (y) => cofactor * sinh(y) };
    }
    case 'logicle':
      return createLogicle(transform);
  }
}

/** As it is written on the command line. */
export function nameOfTransform(transform: Transform): string {
  return transform.kind === 'arcsinh' ? `arcsinh:${transform.cofactor}` : transform.kind;
}

export function transformOf(transforms: ColumnTransform[], column: string): ColumnTransform {
  return transforms.find((transform) => transform.column === column) ?? { column, kind: 'none' };
}

/** In the precision of `values`. One that the transform cannot take becomes missing. */
export function transformed(values: Numbers, transform: Transform): Numbers {
  const result = values.slice();
  if (transform.kind === 'arcsinh') {
    quickAsinhOfAll(result, transform.cofactor);
    return result;
  }
  const { forward } = scaleOf(transform);
  for (let row = 0; row < result.length; row++) {
    const value = forward(values[row]);
    result[row] = Number.isFinite(value) ? value : NaN;
  }
  return result;
}

/** Refuses a transform that has lost the value of any row marked in `kept`. */
export function checkTransformed(
  before: Numbers,
  after: Numbers,
  { kind, column }: ColumnTransform,
  kept: Uint8Array,
): void {
  let lost = 0;
  let first = 0;
  for (let row = after.length - 1; row >= 0; row--) {
    if (Number.isNaN(after[row]) && kept[row] && !Number.isNaN(before[row])) {
      lost++;
      first = row;
    }
  }
  if (lost === 0) return;
  const cure =
    kind === 'log'
      ? 'Logarithms need values above zero; use arcsinh, which takes any.'
      : 'Choose another transform.';
  throw new InputError(
    `The ${kind} transform cannot take ${countOf(lost, 'value')} of column ${quote(column)}, starting with ${formatNumber(before[first])} in row ${formatCount(first + 1)}. ${cure}`,
  );
}
