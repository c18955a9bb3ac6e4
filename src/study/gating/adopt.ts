/** Imported gates join those that a preparation has, under the names of its table's channels. */
import type { Tree } from '../../cytometry/exchange/gate-file.ts';
import type { Dimension } from '../../cytometry/gates/dimension.ts';
import { columnsOfGates, type Gate, matricesOf, shapesOf } from '../../cytometry/gates/gates.ts';
import type { Shape } from '../../cytometry/gates/shapes.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { matchesOf } from '../../data/channels/match-channels.ts';
import type { Table } from '../../data/table.ts';
import { unusedName } from '../../data/write/csv.ts';
import { gatesSuiting } from './statistics.ts';

/** The gates and matrices to add. Each id has grown by `offset`, and the notes name what the table cannot take. */
export function adopted(tree: Pick<Tree, 'gates' | 'matrices'>, table: Table, into: Preparation) {
  const wanted = columnsOfGates(tree);
  const found = matchesOf(
    wanted.map((name) => ({ name })),
    table,
  );
  function channel(name: string): string {
    const column = found[wanted.indexOf(name)];
    return typeof column === 'object' ? column.name : name;
  }
  const offset = Math.max(0, ...into.gates.map(({ id }) => id));
  const groups = into.gates.flatMap(shapesOf).map((shape) => ('group' in shape ? shape.group : 0));
  const lastGroup = Math.max(0, ...groups);
  const [taken, own] = [into, tree].map(({ matrices = [] }) => matrices.map(({ name }) => name));
  const renamed = (name: string) =>
    taken.includes(name) ? unusedName(name, [...taken, ...own]) : name;

  const dimension = ({ column, ratio, compensation, ...rest }: Dimension): Dimension => ({
    ...rest,
    column: channel(column),
    ...(ratio && { ratio: { ...ratio, over: channel(ratio.over) } }),
    ...(compensation && {
      compensation:
        typeof compensation === 'object' ? { matrix: renamed(compensation.matrix) } : compensation,
    }),
  });
  const moved = <Own extends Shape>(shape: Own): Own => ({
    ...shape,
    ...('dimensions' in shape && { dimensions: shape.dimensions.map(dimension) }),
    ...('group' in shape && { group: lastGroup + shape.group }),
    ...('operands' in shape && {
      operands: shape.operands.map((operand) => ({ ...operand, gate: offset + operand.gate })),
    }),
  });
  const all = tree.gates.map(
    (gate): Gate => ({
      ...moved(gate),
      id: offset + gate.id,
      ...(gate.parent !== undefined && { parent: offset + gate.parent }),
      ...(gate.adjustments && {
        adjustments: gate.adjustments.map(({ samples, shape }) => ({
          samples,
          ...(shape && { shape: moved(shape) }),
        })),
      }),
    }),
  );
  const matrices = tree.matrices.map((matrix) => ({
    ...matrix,
    name: renamed(matrix.name),
    detectors: matrix.detectors.map(channel),
    fluorochromes: matrix.fluorochromes.map(channel),
  }));
  const { gates, notes } = gatesSuiting(table, { ...into, gates: all, matrices });
  return { gates, matrices: matricesOf({ gates, matrices }), notes, offset };
}
