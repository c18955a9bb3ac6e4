/** The tree of gates, as plain JSON. A gate holds the rows of its parent that pass its own test. */
import * as v from 'valibot';
import { ModelSchema, PopulationsSchema } from '../model-schema.ts';
import { Finite, Ordinal } from '../stored.ts';
import { ColumnTransformSchema } from '../transforms/schema.ts';
import { MARGIN_RULES } from './margins.ts';

const place = { id: Ordinal, name: v.string(), parent: v.optional(Ordinal) };

/** It keeps the transforms under which it was drawn, so later ones cannot change what it holds. */
const OutlineGateSchema = v.object({
  ...place,
  kind: v.literal('outline'),
  x: ColumnTransformSchema,
  y: ColumnTransformSchema,
  points: v.pipe(v.array(v.tuple([Finite, Finite])), v.minLength(3, 'needs three or more')),
});

/** One population of a model that was fitted inside the parent. */
const PopulationGateSchema = v.object({
  ...place,
  kind: v.literal('population'),
  margins: v.picklist(MARGIN_RULES),
  transforms: v.array(ColumnTransformSchema),
  model: ModelSchema,
  populations: PopulationsSchema,
  population: Ordinal,
});

export type OutlineGate = v.InferOutput<typeof OutlineGateSchema>;
type PopulationGate = v.InferOutput<typeof PopulationGateSchema>;
export type Gate = OutlineGate | PopulationGate;

const GateSchema = v.pipe(
  v.variant('kind', [OutlineGateSchema, PopulationGateSchema]),
  v.check(
    (gate) =>
      gate.kind === 'outline' ||
      (gate.populations.length === gate.model.components.length &&
        gate.populations.includes(gate.population)),
    'has populations that do not match its model',
  ),
);

/** Parents come before their children, which rules out cycles. */
export const GatesSchema = v.pipe(
  v.array(GateSchema),
  v.check(
    (gates) =>
      gates.every(({ id, parent }, at) => {
        const earlier = gates.slice(0, at).map((gate) => gate.id);
        return !earlier.includes(id) && (parent === undefined || earlier.includes(parent));
      }),
    'must each have an id of their own, and follow their parents',
  ),
);

/** The gate and its ancestors, outermost first. */
export function pathTo(gates: Gate[], id: number | undefined): Gate[] {
  const gate = gates.find((candidate) => candidate.id === id);
  return gate ? [...pathTo(gates, gate.parent), gate] : [];
}

/** Each gate before its descendants, as a tree is listed. */
export function inTreeOrder(gates: Gate[], parent?: number): Gate[] {
  return gates
    .filter((gate) => gate.parent === parent)
    .flatMap((gate) => [gate, ...inTreeOrder(gates, gate.id)]);
}

export function columnsOfGate(gate: Gate): string[] {
  return gate.kind === 'outline' ? [gate.x.column, gate.y.column] : gate.model.columns;
}
