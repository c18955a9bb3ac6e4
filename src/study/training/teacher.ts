/** Where the labels come from. Projects store it. */
import * as v from 'valibot';
import { type Gate, matricesOf, neededFor, pathText, pathTo } from '../../cytometry/gates/gates.ts';
import { narrowed, type Preparation } from '../../cytometry/preparation/preparation.ts';
import { ColumnTransformSchema } from '../../cytometry/transforms/schema.ts';
import { ModelSchema, PopulationsSchema } from '../../data/model-schema.ts';
import { Ordinal } from '../../data/stored.ts';

export const TeacherSchema = v.variant('kind', [
  /** An empty cell has no label, nor has one that reads `unlabelled`. */
  v.object({ kind: v.literal('column'), column: v.string(), unlabelled: v.optional(v.string()) }),
  /** A row in none of these gates, or in several, has no label. */
  v.object({ kind: v.literal('gates'), ids: v.array(Ordinal) }),
  /** An earlier result, which labels every row. */
  v.object({
    kind: v.literal('populations'),
    transforms: v.array(ColumnTransformSchema),
    model: ModelSchema,
    populations: PopulationsSchema,
    names: v.array(v.string()),
  }),
]);

export type Teacher = v.InferOutput<typeof TeacherSchema>;

/** The gates inside `outer`, at any depth. Without it, all. */
export function gatesWithin(gates: Gate[], outer: number | undefined): Gate[] {
  return gates.filter(
    ({ parent }) => outer === undefined || pathTo(gates, parent).some(({ id }) => id === outer),
  );
}

export function leavesWithin(gates: Gate[], outer: number | undefined): Gate[] {
  return gatesWithin(gates, outer).filter(({ id }) => !gates.some(({ parent }) => parent === id));
}

/** A gate's name, or its path where another has that name too. */
export function classNameOf(gates: Gate[], gate: Gate): string {
  const { id, name } = gate;
  const namesakes = gates.filter((other) => other.name === name);
  if (namesakes.length === 1 && name) return name;
  const path = pathText(gates, gate);
  const twins = namesakes.filter((other) => pathText(gates, other) === path);
  return twins.length === 1 && name ? path : `${path} (${id})`.trim();
}

/** As `narrowed`, but with the gates that teach and all that those need. */
export function narrowedFor(
  teacher: Teacher,
  preparation: Preparation,
  columns: string[],
): Preparation {
  const { gates, active } = preparation;
  const wanted = [active, ...(teacher.kind === 'gates' ? teacher.ids : [])];
  const needed = new Set(wanted.flatMap((id) => neededFor(gates, id)));
  const gating = { ...preparation, gates: gates.filter((gate) => needed.has(gate)) };
  const matrices = matricesOf(gating);
  return {
    ...narrowed(preparation, columns),
    gates: gating.gates,
    ...(matrices.length > 0 && { matrices }),
  };
}
