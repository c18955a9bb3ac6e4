import * as v from 'valibot';
import { Ordinal } from '../stored.ts';
import type { Table } from '../table.ts';
import { chooseTransforms } from '../transforms/choose.ts';
import { ColumnTransformSchema } from '../transforms/schema.ts';
import { type ColumnTransform, transformOf } from '../transforms/transform.ts';
import { spills } from './compensate.ts';
import { GateMatrixSchema } from './gate-matrix.ts';
import { activeGating, GatesSchema } from './gates.ts';
import { MARGIN_RULES } from './margins.ts';

/** The steps that come before the transforms. */
export const STEPS = {
  /**
   * A file is only ever compensated by its own matrix, since one without is usually compensated
   * already. `on` differs from `auto` in warning of such a file. Only `again` applies a matrix
   * whose channels seem to be compensated or transformed already.
   */
  compensation: v.picklist(['on', 'auto', 'off', 'again']),
  margins: v.picklist(MARGIN_RULES),
  gates: GatesSchema,
  /** Those that the gates name. */
  matrices: v.optional(v.array(GateMatrixSchema)),
  /** The id of the gate whose rows are clustered. Without it, all are. */
  active: v.optional(Ordinal),
};

export const hasActiveGate = ({ gates, active }: { gates: { id: number }[]; active?: number }) =>
  active === undefined || gates.some(({ id }) => id === active);
export const NO_ACTIVE_GATE = 'names an active gate that is not there';

export const PreparationSchema = v.pipe(
  v.object({
    ...STEPS,
    /** A column that is not listed stays as it is. */
    transforms: v.array(ColumnTransformSchema),
  }),
  v.check((preparation) => hasActiveGate(preparation), NO_ACTIVE_GATE),
);

/** All that is done to a table before it is clustered, as plain JSON. */
export type Preparation = v.InferOutput<typeof PreparationSchema>;

/** It leaves alone any table that states no matrix and no detector limits. */
export const PLAIN_PREPARATION: Preparation = {
  compensation: 'auto',
  margins: 'auto',
  gates: [],
  transforms: [],
};

export function defaultPreparation(table: Table): Preparation {
  const names = table.columns.filter(({ kind }) => kind === 'number').map(({ name }) => name);
  const { transforms } = chooseTransforms(table, names, 'auto');
  return {
    ...PLAIN_PREPARATION,
    compensation: isCompensated(table, PLAIN_PREPARATION) ? 'on' : 'auto',
    transforms: names
      .map((column, j) => ({ column, ...transforms[j] }))
      .filter(({ kind }) => kind !== 'none'),
  };
}

export function isCompensated(table: Table, { compensation }: Pick<Preparation, 'compensation'>) {
  const { spillover } = table;
  if (compensation === 'off' || !spills(spillover)) return false;
  return compensation === 'again' || !spillover.withheld;
}

/** Only what bears on a fit to these columns: their transforms, and what the active gate needs. */
export function narrowed(preparation: Preparation, columns: string[]): Preparation {
  const { compensation, margins, transforms } = preparation;
  return {
    compensation,
    margins,
    ...activeGating(preparation),
    transforms: columns.map((column) => transformOf(transforms, column)),
  };
}

export function withTransforms(preparation: Preparation, changed: ColumnTransform[]): Preparation {
  const others = preparation.transforms.filter(
    ({ column }) => !changed.some((transform) => transform.column === column),
  );
  return { ...preparation, transforms: [...others, ...changed] };
}
