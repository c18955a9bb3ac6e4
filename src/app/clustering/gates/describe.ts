import type { Gate } from '../../../cytometry/gates/gates.ts';
import { dimensionsOf, type Shape } from '../../../cytometry/gates/shapes.ts';
import { fullListOf } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { dimensionTitle } from './drawing/plane.ts';

const KINDS = { polygon: 'Polygon', outline: 'Polygon', quadrant: 'Quadrant' };

/** What a gate tests, in a few words. */
export function describeShape(shape: Shape, gates: Gate[], table: Table): string {
  if (shape.kind === 'population') return 'A population of an earlier fit';
  if (shape.kind === 'boolean') {
    const terms = shape.operands.map(({ gate, complement = false }) => {
      const name = gates.find(({ id }) => id === gate)?.name;
      return `${complement === (shape.operator === 'not') ? 'in' : 'not in'} ${name}`;
    });
    const text = terms.join(` ${shape.operator} `);
    return text[0].toUpperCase() + text.slice(1);
  }
  const titles = dimensionsOf(shape).map((dimension) => dimensionTitle(table, dimension));
  const kind = {
    ...KINDS,
    box: ['Range', 'Rectangle'][titles.length - 1] ?? 'Box',
    ellipse: titles.length > 2 ? 'Ellipsoid' : 'Ellipse',
  }[shape.kind];
  const what = 'outside' in shape && shape.outside ? `Outside this ${kind.toLowerCase()}` : kind;
  return `${what} on ${fullListOf(titles)}`;
}

/** In how many samples it has a shape of its own. */
export const adjustedCount = ({ adjustments = [] }: Gate) =>
  adjustments.flatMap(({ samples, shape }) => (shape ? samples : [])).length;
