import { type Gate, pathTo } from '../../../cytometry/gates/gates.ts';
import type { ShapeOf } from '../../../cytometry/gates/shapes.ts';

export type Operand = ShapeOf<'boolean'>['operands'][number];

/** A Boolean gate, inside the innermost gate that lies around all its operands, and named after them. */
export function combination(
  gates: Gate[],
  operator: 'and' | 'or',
  operands: Operand[],
  id: number,
): Gate {
  const paths = operands.map(({ gate }) => pathTo(gates, gate));
  const parent = paths[0].findLast((outer) =>
    paths.every((path) => path.slice(0, -1).includes(outer)),
  )?.id;
  const name = operands
    .map(({ complement }, k) => `${complement ? 'not ' : ''}${paths[k].at(-1)?.name}`)
    .join(` ${operator} `);
  const place = { id, name, parent, kind: 'boolean' } as const;
  if (operands.length > 1) return { ...place, operator, operands };
  const [{ gate, complement }] = operands;
  return {
    ...place,
    operator: 'not',
    operands: [{ gate, ...(!complement && { complement: true }) }],
  };
}
