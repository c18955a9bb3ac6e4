/** What every E-step takes and offers, whether the kernel or plain code does the work. */
import type { FamilyId } from '../../families/registry.ts';
import type { Sheet } from '../../kernels/kernel.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Working } from './sums.ts';

/** In standardised units. */
export interface StandardModel {
  family: FamilyId;
  components: Working[];
  /** Integrals over a lattice may take a small one, as they do while starts race. */
  rough?: boolean;
  /** A pass may be made in single precision, where that suits the model. */
  single?: boolean;
}

export type ScannedSheet = Pick<Sheet, 'distance' | 'projection' | 'posterior'>;

export interface EStep {
  rows: number;
  columns: number;
  /** As `Kernel.pass`. `readTotals` names its numbers. */
  pass(from: number, end: number, stride?: number): Vector;
  scan(end: number, visit: (sheets: ScannedSheet[], from: number, count: number) => void): void;
}
