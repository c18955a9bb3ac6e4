import type { Spillover } from '../../../../data/table.ts';

/** A place in a spillover matrix: its row and its column. */
export interface Cell {
  dye: number;
  detector: number;
}

export function withEntry(
  { channels, matrix }: Spillover,
  { dye, detector }: Cell,
  entry: number,
): Spillover {
  return { channels, matrix: matrix.with(dye, matrix[dye].with(detector, entry)) };
}

export function largestSpill({ matrix }: Spillover): Cell {
  const cells = matrix.flatMap((row, dye) =>
    row.flatMap((_, detector) => (dye === detector ? [] : { dye, detector })),
  );
  const entryOf = ({ dye, detector }: Cell) => matrix[dye][detector];
  return cells.reduce((best, cell) => (entryOf(cell) > entryOf(best) ? cell : best));
}

/** Undefined where the matrix lacks either channel. */
export function entryBetween(
  { channels, matrix }: Spillover,
  dye: string,
  detector: string,
): number | undefined {
  return matrix[channels.indexOf(dye)]?.[channels.indexOf(detector)];
}
