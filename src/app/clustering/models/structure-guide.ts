import { type StructureId, structureOf } from '../../../mixture/model/structures.ts';

/** What each structure lets the components' scale matrices do. */
export const STRUCTURE_LINES: Record<StructureId, string> = {
  EII: 'Round, all one size',
  VII: 'Round; size varies',
  EEI: 'Along the axes, all alike',
  VEI: 'Along the axes; size varies',
  EVI: 'Along the axes; shape varies',
  VVI: 'Along the axes; size and shape vary',
  EEE: 'Tilted, all alike',
  VEE: 'One tilt and shape; size varies',
  EVE: 'One tilt and size; shape varies',
  VVE: 'One tilt; size and shape vary',
  EEV: 'One size and shape; tilt varies',
  VEV: 'One shape; size and tilt vary',
  EVV: 'One size; shape and tilt vary',
  VVV: 'Size, shape and tilt all vary',
  KRON: 'Tables: a scale for rows times one for columns',
};

interface Ellipse {
  rx: number;
  ry: number;
  degrees: number;
}

/** Two ellipses that differ in just the ways that a structure allows. */
export function exampleEllipses(id: StructureId): Ellipse[] {
  const { volume, shape, orientation } = structureOf(id);
  const radii = volume === 'V' ? [7.5, 4.5] : [6.5, 6.5];
  const stretches = { I: [1, 1], E: [1.4, 1.4], V: [1.15, 1.75] }[shape];
  const tilts = { I: [0, 0], E: [-45, -45], V: [-45, 40] }[orientation];
  return radii.map((radius, i) => ({
    rx: radius * stretches[i],
    ry: radius / stretches[i],
    degrees: tilts[i],
  }));
}
