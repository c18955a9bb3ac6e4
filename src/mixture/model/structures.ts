/** The 14 structures of Σ = λ·D·A·D' (Celeux and Govaert 1995). They constrain Σ, not Ω. */
export const STRUCTURE_IDS = [
  'EII',
  'VII',
  'EEI',
  'VEI',
  'EVI',
  'VVI',
  'EEE',
  'VEE',
  'EVE',
  'VVE',
  'EEV',
  'VEV',
  'EVV',
  'VVV',
] as const;

/** KRON is for rows that are tables: see kronecker.ts. */
export type StructureId = (typeof STRUCTURE_IDS)[number] | 'KRON';

/** Equal across components, Variable, or the Identity. */
export type Constraint = 'E' | 'V' | 'I';

export interface Structure {
  volume: Constraint;
  shape: Constraint;
  orientation: Constraint;
}

export function structureOf(id: StructureId): Structure {
  const [volume, shape, orientation] = [...(id === 'KRON' ? 'VVV' : id)] as Constraint[];
  return { volume, shape, orientation };
}

/** Whether the fit is the same whatever the units of each column. */
export function isScaleFree(id: StructureId): boolean {
  if (id === 'KRON') return false;
  const { shape, orientation } = structureOf(id);
  return orientation === 'I' ? shape !== 'I' : shape === orientation;
}

export function scaleParameterCount(id: StructureId, components: number, p: number): number {
  const copies = { I: 0, E: 1, V: components };
  const { volume, shape, orientation } = structureOf(id);
  return copies[volume] + copies[shape] * (p - 1) + (copies[orientation] * p * (p - 1)) / 2;
}
