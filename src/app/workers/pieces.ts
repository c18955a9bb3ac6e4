/** A long column goes to a worker in pieces, since copying it whole would hold up the page. */
import { transfer } from 'comlink';

const PIECE_ROWS = 1_000_000;

export type RowArray = Float64Array | Float32Array | Uint16Array | Uint8Array;

export interface Piece<Column extends RowArray = RowArray> {
  values: Column;
  offset: number;
  /** Of the whole column. */
  length: number;
}

/** Each piece is marked to be moved, so `send` must hand it to the worker as an argument of its own. */
export async function sendInPieces<Column extends RowArray>(
  column: Column,
  send: (piece: Piece<Column>) => Promise<unknown>,
): Promise<void> {
  const { length } = column;
  for (let offset = 0; offset < Math.max(1, length); offset += PIECE_ROWS) {
    const values = column.slice(offset, offset + PIECE_ROWS) as Column;
    await send(transfer({ values, offset, length }, [values.buffer]));
  }
}

/** The column so far with this piece in its place. A first piece begins a new column. */
export function withPiece<Column extends RowArray>(
  soFar: Column | undefined,
  { values, offset, length }: Piece<Column>,
): Column {
  if (values.length === length) return values;
  const column =
    offset > 0 && soFar
      ? soFar
      : new (values.constructor as new (length: number) => Column)(length);
  column.set(values, offset);
  return column;
}
