/** What any file of gates holds, as plain JSON, before its samples are matched to the user's files. */
import * as v from 'valibot';
import { fullListOf, quote } from '../../data/format.ts';
import { describeIssue } from '../../data/stored.ts';
import type { Keyword } from '../../data/table.ts';
import type { GateMatrix } from '../gates/gate-matrix.ts';
import { type Gate, inDependencyOrder, withoutGates } from '../gates/gates.ts';
import { type Shape, ShapeSchema } from '../gates/shapes.ts';
import type { Preparation } from '../preparation/preparation.ts';
import type { ColumnTransform } from '../transforms/transform.ts';
import { Fault } from './xml.ts';

/** A gate has the same id in every tree of its file. */
export interface Tree {
  gates: Gate[];
  matrices: GateMatrix[];
  /** The scales on which the other program shows channels, where Skewmix has their like. */
  transforms: ColumnTransform[];
  /** What could not be honoured. */
  notes: string[];
}

export interface SampleTree extends Tree {
  /** The names and addresses under which its file is known, the surest first. */
  names: string[];
  /** Those that tell one acquisition from another. */
  keywords: Keyword[];
  /** What the other program counted, by the gates' ids. */
  counts: [id: number, count: number][];
}

export interface GateFile {
  format: 'Gating-ML' | 'FlowJo workspace' | 'preparation';
  /** For a sample that has no tree of its own. A workspace has none. */
  usual?: Tree;
  samples: SampleTree[];
  /** All that a preparation file says. */
  preparation?: Preparation;
}

/** A gate as it was read. In place of a shape, it may have the reason why it cannot be honoured. */
export interface Draft {
  id: number;
  name: string;
  parent?: number;
  shape: Shape | Fault;
}

/** Numbers keys from 1, in the order in which they are first met. */
export function createNumbering(): (key: string) => number {
  const ids = new Map<string, number>();
  return (key) => ids.get(key) ?? ids.set(key, ids.size + 1).size;
}

export function attempt<Value>(work: () => Value): Value | Fault {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
) {
  const parsed = v.safeParse(schema, value, { abortEarly: true });
  if (parsed.success) return parsed.output as v.InferOutput<Schema>;
  throw new Fault(`${what} is unsound: ${describeIssue(parsed.issues[0])}`);
}

/** The gates that can be honoured, and a note of each other one, with all that depend on it. */
export function settled(drafts: Draft[]): { gates: Gate[]; notes: string[] } {
  const faults = new Map<number, string>();
  const all = drafts.map(({ shape, ...place }): Gate => {
    const sound =
      shape instanceof Fault ? shape : attempt(() => checked(ShapeSchema, shape, 'its shape'));
    if (!(sound instanceof Fault)) return { ...place, ...sound };
    faults.set(place.id, sound.message);
    // It keeps its place in the tree for as long as it takes to name its descendants.
    return { ...place, kind: 'boolean', operator: 'and', operands: [] };
  });
  const ordered = inDependencyOrder(all);
  const placed = new Set(ordered);
  const lost = all.filter((gate) => !placed.has(gate)).map(({ name }) => quote(name));
  const { gates, notes } = leavingOut(ordered, faults);
  if (lost.length > 0)
    notes.push(
      `Left out ${fullListOf(lost)}: a parent or an operand is missing, or they form a circle.`,
    );
  return { gates, notes };
}

/** Without the gates that have `faults`, by id, and those that depend on them. The notes name all. */
export function leavingOut(gates: Gate[], faults: Map<number, string>) {
  const notes = gates.flatMap(({ id, name }) => {
    if (!faults.has(id)) return [];
    const left = new Set(withoutGates(gates, [id]));
    const others = gates.filter((gate) => gate.id !== id && !left.has(gate));
    const also =
      others.length > 0
        ? `, and with it ${fullListOf(others.map((gate) => quote(gate.name)))}`
        : '';
    return `Left out the gate ${quote(name)}${also}: ${faults.get(id)}.`;
  });
  return { gates: withoutGates(gates, [...faults.keys()]), notes };
}
