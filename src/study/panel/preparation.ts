/** How a table is prepared: as the user says, or else as it asks for. */

import { matchedSpillover } from '../../cytometry/compensation/compensate.ts';
import type { Gating } from '../../cytometry/gates/gates.ts';
import type { MarginRule, Margins } from '../../cytometry/preparation/margins.ts';
import type { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import {
  defaultPreparation,
  type Preparation,
  withTransforms,
} from '../../cytometry/preparation/preparation.ts';
import { chooseTransforms, type TransformChoice } from '../../cytometry/transforms/choose.ts';
import { forLongTail } from '../../cytometry/transforms/long-tails.ts';
import { type ColumnTransform, transformOf } from '../../cytometry/transforms/transform.ts';
import { holdsEvents } from '../../data/channels/roles.ts';
import { listOf, quote } from '../../data/format.ts';
import type { Spillover, Table } from '../../data/table.ts';

/** The flags overrule a saved `preparation`, which overrules the defaults. */
export interface PreparationWishes {
  automatic?: boolean;
  preparation?: Preparation;
  /** Another program's gates, which leave the other steps as they usually are. */
  gating?: Gating;
  transform?: TransformChoice;
  margins?: MarginRule;
  compensation?: 'off' | 'again';
  spillover?: Spillover;
}

/** Cytometry has transforms of its own, and the cells of a grid or a censored column stay as they are. */
function longTails(table: Table): ColumnTransform[] {
  if (holdsEvents(table) || table.grid) return [];
  return table.columns.flatMap((column) => {
    const transform = column.kind === 'number' && !column.bounds && forLongTail(column);
    return transform ? [{ column: column.name, ...transform }] : [];
  });
}

/** For every column. The automatic method also takes the logarithm of a long right tail. */
export function usualPreparation(table: Table, automatic: boolean | undefined): Preparation {
  const base = defaultPreparation(table);
  const others = (automatic ? longTails(table) : []).filter(
    ({ column }) => !base.transforms.some((own) => own.column === column),
  );
  return withTransforms(base, others);
}

/** Says which of these columns were put on a logarithmic scale, if any was. */
export function longTailNotes(table: Table, columns: string[]): string[] {
  const names = longTails(table).flatMap(({ column }) =>
    columns.includes(column) ? quote(column) : [],
  );
  if (names.length === 0) return [];
  return [
    `${listOf(names)} ${names.length > 1 ? 'have long right tails, so they are' : 'has a long right tail, so it is'} on a logarithmic scale.`,
  ];
}

/** The notes tell of the transforms that were chosen for the user. */
export function choosePreparation(
  table: Table,
  pipeline: Pipeline,
  columns: string[],
  wishes: PreparationWishes,
): { preparation: Preparation; notes: string[] } {
  const usual = usualPreparation(table, wishes.automatic);
  const base = wishes.preparation ?? usual;
  const spillover = wishes.spillover && matchedSpillover(wishes.spillover, table);
  const preparation: Preparation = {
    ...base,
    ...wishes.gating,
    ...(spillover && { spillover }),
    compensation: wishes.compensation ?? (spillover ? 'on' : base.compensation),
    margins: wishes.margins ?? base.margins,
  };
  const choice = wishes.transform ?? (wishes.preparation ? undefined : 'auto');
  if (!choice) return { preparation, notes: [] };

  // `auto` judges the file as it is, and logicle's width suits the final values.
  const isAuto = choice === 'auto';
  const { transforms, notes } = chooseTransforms(
    isAuto ? table : pipeline.table(preparation),
    columns,
    choice,
  );
  const chosen = columns.map((column, j) =>
    isAuto ? transformOf(usual.transforms, column) : { column, ...transforms[j] },
  );
  return {
    preparation: withTransforms(preparation, chosen),
    notes: [...notes, ...(isAuto && wishes.automatic ? longTailNotes(table, columns) : [])],
  };
}

/** Left to each file, `auto` could drop a pile in one group and keep it in another. */
export function oneMarginRule({ piles }: Margins): MarginRule {
  return piles.length > 0 && piles.every(({ dropped }) => dropped) ? 'drop' : 'keep';
}
