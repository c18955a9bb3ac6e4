/** The axes on which gates are shown and drawn. */
import {
  type Dimension,
  dimensionOf,
  matrixNameOf,
} from '../../../../cytometry/gates/dimension.ts';
import type { Gate } from '../../../../cytometry/gates/gates.ts';
import { dimensionsOf, type Shape } from '../../../../cytometry/gates/shapes.ts';
import { titleOf } from '../../../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../../../cytometry/preparation/preparation.ts';
import { transformOf } from '../../../../cytometry/transforms/transform.ts';
import { isScatter } from '../../../../data/channels/roles.ts';
import type { Table } from '../../../../data/table.ts';
import { canonical } from '../../../canonical.ts';

/** Two dimensions, or one for a histogram. */
export type Plane = Dimension[];

/** Whether two dimensions measure the same thing, on whatever scale. */
export function sameQuantity(a: Dimension, b: Dimension): boolean {
  const quantity = ({ column, ratio, compensation }: Dimension) =>
    canonical([column, ratio, compensation]);
  return quantity(a) === quantity(b);
}

export function planeOf(shape: Shape | undefined): Plane | undefined {
  const dimensions = shape ? dimensionsOf(shape) : [];
  return dimensions.length === 1 || dimensions.length === 2 ? dimensions : undefined;
}

/** Undo may have taken away a matrix that it names. */
export function isAvailable(plane: Plane, { matrices = [] }: Preparation): boolean {
  const names = [undefined, ...matrices.map(({ name }) => name)];
  return plane.every((dimension) => names.includes(matrixNameOf(dimension)));
}

export const numberNames = ({ columns }: Table) =>
  columns.filter(({ kind }) => kind === 'number').map(({ name }) => name);

export function dimensionTitle(table: Table, { column, ratio }: Dimension): string {
  const title = (name: string) => (numberNames(table).includes(name) ? titleOf(table, name) : name);
  return ratio ? `${title(column)} / ${title(ratio.over)}` : title(column);
}

/** As the imported gates see the column, so that new gates match them; else as it is prepared. */
export function dimensionFor(column: string, gates: Gate[], preparation: Preparation): Dimension {
  const imported = gates.flatMap(dimensionsOf).filter((one) => one.compensation && !one.ratio);
  const [matrix, ...others] = new Set(
    preparation.matrices
      ?.filter((one) => one.fluorochromes.includes(column))
      .map(({ name }) => name),
  );
  return (
    imported.find((one) => one.column === column) ?? {
      ...dimensionOf(transformOf(preparation.transforms, column)),
      ...(matrix !== undefined && others.length === 0 && { compensation: { matrix } }),
    }
  );
}

/** Forward and side scatter, as gating begins; else the first columns that are clustered. */
export function firstColumns(table: Table, clustered: string[]): string[] {
  const ranked = [...clustered, ...numberNames(table)];
  const scatter = [/fs/i, /ss/i].flatMap(
    (angle) => ranked.find((name) => isScatter(name) && angle.test(name)) ?? [],
  );
  return [...new Set([...scatter, ...ranked])].slice(0, 2);
}

/** Inside a gate, that of its first child. Otherwise that of the gate or of its nearest ancestor. */
export function telling(gates: Gate[], path: Gate[], isInside: boolean): Plane | undefined {
  const children = isInside ? gates.filter(({ parent }) => parent === path.at(-1)?.id) : [];
  return [...children, ...path.toReversed()].map(planeOf).find(Boolean);
}
