import { countOf, formatCount, formatNumber, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import type { Dataset, Numbers } from '../table.ts';
import { createLogicle, type LogicleParameters } from './logicle.ts';

/** A plain value, complete enough to be saved and applied again. `log` is the natural logarithm. */
export type Transform =
  | { kind: 'none' }
  | { kind: 'log' }
  | { kind: 'arcsinh'; cofactor: number }
  | ({ kind: 'logicle' } & LogicleParameters);

export interface Scale {
  forward(x: number): number;
  inverse(y: number): number;
}

export function scaleOf(transform: Transform): Scale {
  switch (transform.kind) {
    case 'none':
      return { forward: (x) => x, inverse: (y) => y };
    case 'log':
      return { forward: Math.log, inverse: Math.exp };
    case 'arcsinh': {
      const { cofactor } = transform;
      return { forward: (x) => Math.asinh(x / cofactor), inverse: (y) => cofactor * Math.sinh(y) };
    }
    case 'logicle':
      return createLogicle(transform);
  }
}

/** As it is written on the command line. */
export function nameOfTransform(transform: Transform): string {
  return transform.kind === 'arcsinh' ? `arcsinh:${transform.cofactor}` : transform.kind;
}

/** One transform per column. Missing cells stay missing, and no other cell becomes so. */
export function applyTransforms({ names, columns }: Dataset, transforms: Transform[]): Dataset {
  return { names, columns: columns.map((values, j) => apply(values, transforms[j], names[j])) };
}

function apply(values: Numbers, transform: Transform, name: string): Numbers {
  if (transform.kind === 'none') return values;
  const { forward } = scaleOf(transform);
  const result = new Float64Array(values).map(forward);
  const failed = (value: number, row: number) =>
    !Number.isNaN(value) && !Number.isFinite(result[row]);
  const row = values.findIndex(failed);
  if (row < 0) return result;

  const count = countOf(values.filter(failed).length, 'value');
  const cure =
    transform.kind === 'log'
      ? 'Logarithms need values above zero; use arcsinh, which takes any.'
      : 'Choose another transform.';
  throw new InputError(
    `The ${transform.kind} transform cannot take ${count} of column ${quote(name)}, starting with ${formatNumber(values[row])} in row ${formatCount(row + 1)}. ${cure}`,
  );
}
