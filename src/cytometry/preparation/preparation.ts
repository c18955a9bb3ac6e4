import * as v from 'valibot';
import { spills } from '../../data/channels/spillover.ts';
import { Ordinal } from '../../data/stored.ts';
import type { Spillover, Table } from '../../data/table.ts';
import { matchedSpillover, SpilloverSchema } from '../compensation/compensate.ts';
import { GateMatrixSchema } from '../gates/gate-matrix.ts';
import { activeGating, type Gate, GatesSchema } from '../gates/gates.ts';
import { chooseTransforms } from '../transforms/choose.ts';
import { ColumnTransformSchema } from '../transforms/schema.ts';
import { type ColumnTransform, transformOf } from '../transforms/transform.ts';
import { MARGIN_RULES } from './margins.ts';
import { FileStretchesSchema } from './stretches.ts';

/** The steps that come before the transforms. */
export const STEPS = {
  /**
   * A file without a matrix is usually compensated already. `on` differs from `auto` in warning of
   * such a file. Only `again` applies a matrix to channels that seem compensated or transformed.
   */
  compensation: v.picklist(['on', 'auto', 'off', 'again']),
  /** The user's matrix, which serves every file in place of its own. */
  spillover: v.optional(SpilloverSchema),
  /** What is left out of each file before any gate. */
  stretches: v.optional(v.array(FileStretchesSchema)),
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

export type Compensation = Pick<Preparation, 'compensation' | 'spillover'>;

export function isCompensated(table: Table, { compensation, spillover }: Compensation): boolean {
  if (compensation === 'off' || table.compensated || !spills(spillover ?? table.spillover))
    return false;
  return compensation === 'again' || !table.spillover?.withheld;
}

/** The matrix that is applied to the table, if one is. */
export function appliedSpillover(table: Table, steps: Compensation): Spillover | undefined {
  if (!isCompensated(table, steps)) return undefined;
  return steps.spillover ? matchedSpillover(steps.spillover, table) : table.spillover;
}

/** Whether it has a step that readers of a format's earlier version would pass over in silence. */
export function hasLaterSteps({ spillover, stretches, gates = [] }: Partial<Preparation>): boolean {
  const isLater = ({ kind, adjustments }: Gate) =>
    adjustments || (kind !== 'outline' && kind !== 'population');
  return spillover !== undefined || stretches !== undefined || gates.some(isLater);
}

/** Only what bears on a fit to these columns: their transforms, and what the active gate needs. */
export function narrowed(preparation: Preparation, columns: string[]): Preparation {
  const { compensation, spillover, stretches, margins, transforms } = preparation;
  return {
    compensation,
    ...(spillover && { spillover }),
    ...(stretches && { stretches }),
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
