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

export type BooleanGate = Extract<Gate, { kind: 'boolean' }>;

/** The gate as `combination` takes it, to which a *not* is one operand, negated. */
export function termsOf({ operator, operands }: BooleanGate) {
  if (operator !== 'not') return { operator, operands };
  const [{ gate, complement }] = operands;
  return { operator: 'and' as const, operands: [{ gate, complement: !complement }] };
}

/** The gate with other operands. Its name and place follow them, unless they were given to it. */
export function recombination(
  gates: Gate[],
  gate: BooleanGate,
  operator: 'and' | 'or',
  operands: Operand[],
): Gate {
  const old = termsOf(gate);
  const usual = combination(gates, old.operator, old.operands, gate.id);
  return {
    ...combination(gates, operator, operands, gate.id),
    ...(gate.name !== usual.name && { name: gate.name }),
    ...(gate.parent !== usual.parent && { parent: gate.parent }),
    ...(gate.adjustments && { adjustments: gate.adjustments }),
  };
}
