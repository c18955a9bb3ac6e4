/** The tree of gates, as plain JSON. A gate holds the rows of its parent that pass its own test. */
import * as v from 'valibot';
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { Ordinal } from '../../data/stored.ts';
import { columnsOfDimension, matrixNameOf } from './dimension.ts';
import type { GateMatrix } from './gate-matrix.ts';
import { dimensionsOf, type Shape, ShapeSchema, shapeSchemas, soundShape } from './shapes.ts';

/** In these samples the gate has another shape; or, without one, is absent. */
const AdjustmentSchema = v.object({ samples: v.array(v.string()), shape: v.optional(ShapeSchema) });

const GateSchema = v.pipe(
  v.variant(
    'kind',
    shapeSchemas({
      id: Ordinal,
      name: v.string(),
      parent: v.optional(Ordinal),
      adjustments: v.optional(v.array(AdjustmentSchema)),
    }),
  ),
  soundShape(),
);

export type Adjustment = v.InferOutput<typeof AdjustmentSchema>;
export type Gate = v.InferOutput<typeof GateSchema>;

/** What a preparation says of gates. */
export interface Gating {
  gates: Gate[];
  matrices?: GateMatrix[];
  active?: number;
}

/** A gate comes after all that it depends on, which rules out cycles. */
export const GatesSchema = v.pipe(
  v.array(GateSchema),
  v.check((gates) => {
    const earlier = new Set<number>();
    return gates.every(
      (gate) =>
        !earlier.has(gate.id) &&
        inputsOf(gate).every((id) => earlier.has(id)) &&
        earlier.add(gate.id),
    );
  }, 'must each have an id of their own, and follow their parents and operands'),
);

export function shapeOf({ id, name, parent, adjustments, ...shape }: Gate): Shape {
  return shape;
}

/** Its usual shape, and those that it has in some samples. */
export function shapesOf(gate: Gate): Shape[] {
  return [gate, ...(gate.adjustments ?? []).flatMap(({ shape }) => shape ?? [])];
}

/** The ids of its parent and its operands. */
export function inputsOf(gate: Gate): number[] {
  const operands = shapesOf(gate).flatMap((shape) =>
    shape.kind === 'boolean' ? shape.operands : [],
  );
  return [...(gate.parent === undefined ? [] : [gate.parent]), ...operands.map((one) => one.gate)];
}

/** The gate and its ancestors, outermost first. */
export function pathTo(gates: Gate[], id: number | undefined): Gate[] {
  const gate = gates.find((candidate) => candidate.id === id);
  return gate ? [...pathTo(gates, gate.parent), gate] : [];
}

export function pathText(gates: Gate[], { id }: Gate): string {
  return pathTo(gates, id)
    .map(({ name }) => name)
    .join('/');
}

/** By its name, or by the last steps of its path with slashes between them. */
export function gateNamed(gates: Gate[], wanted: string): Gate {
  const pathOf = (gate: Gate) => pathText(gates, gate);
  const whole = gates.filter((gate) => pathOf(gate) === wanted);
  const found =
    whole.length > 0 ? whole : gates.filter((gate) => pathOf(gate).endsWith(`/${wanted}`));
  if (found.length === 1) return found[0];
  const choices = listOf((found.length > 0 ? found : gates).map((gate) => `"${pathOf(gate)}"`));
  throw new InputError(
    `${found.length > 0 ? 'Several gates are' : 'No gate is'} called ${quote(wanted)}. ${choices ? `Name one of ${choices}.` : 'Use a file that has gates.'}`,
  );
}

/** The gate and all that it depends on, through parents and operands. It is the last. */
export function neededFor(gates: Gate[], id: number | undefined): Gate[] {
  const needed = new Set([id]);
  for (const gate of gates.toReversed()) {
    if (needed.has(gate.id)) for (const input of inputsOf(gate)) needed.add(input);
  }
  return gates.filter((gate) => needed.has(gate.id));
}

/** Without these gates, and without all that depend on them. */
export function withoutGates(gates: Gate[], ids: number[]): Gate[] {
  const gone = new Set(ids);
  for (const gate of gates) if (inputsOf(gate).some((id) => gone.has(id))) gone.add(gate.id);
  return gates.filter(({ id }) => !gone.has(id));
}

/** In an order that may be stored. A gate in a cycle, or that needs one that is not there, is lost. */
export function inDependencyOrder(gates: Gate[]): Gate[] {
  const placed = new Map<number, Gate>();
  for (let before = -1; placed.size > before; ) {
    before = placed.size;
    for (const gate of gates) {
      if (inputsOf(gate).every((id) => placed.has(id))) placed.set(gate.id, gate);
    }
  }
  return [...placed.values()];
}

/** Each gate before its descendants, as a tree is listed. */
export function inTreeOrder(gates: Gate[], parent?: number): Gate[] {
  return gates
    .filter((gate) => gate.parent === parent)
    .flatMap((gate) => [gate, ...inTreeOrder(gates, gate.id)]);
}

/** The matrices that these gates name. */
export function matricesOf({ gates, matrices = [] }: Gating): GateMatrix[] {
  const named = new Set(gates.flatMap(shapesOf).flatMap(dimensionsOf).map(matrixNameOf));
  return matrices.filter(({ name }) => named.has(name));
}

/** Only what decides which rows are in the active gate. */
export function activeGating({ gates, matrices, active }: Gating): Gating {
  const needed = neededFor(gates, active);
  const used = matricesOf({ gates: needed, matrices });
  return { gates: needed, ...(used.length > 0 && { matrices: used }), active };
}

/** The file's columns that these gates read. */
export function columnsOfGates({ gates, matrices = [] }: Gating): string[] {
  const columns = gates
    .flatMap(shapesOf)
    .flatMap((shape) =>
      shape.kind === 'population'
        ? shape.model.columns
        : dimensionsOf(shape).flatMap((dimension) => columnsOfDimension(dimension, matrices)),
    );
  return [...new Set(columns)];
}
