import { rowsInside, type Vertex } from '../../../cytometry/gates/polygon.ts';
import type { Numbers } from '../../../data/table.ts';
import { moved } from '../../../workers/buffers.ts';
import { type Piece, type RowArray, withPiece } from '../../workers/pieces.ts';
import { binRows, binsOf } from '../density/bins.ts';
import { spreadOf } from '../density/spread.ts';
import { type Raster, rasterise, type Viewport } from './rasterise.ts';

export type Rasteriser = ReturnType<typeof createRasteriser>;

export function createRasteriser() {
  const held = new Map<number, RowArray>();
  return {
    hold(id: number, piece: Piece) {
      held.set(id, withPiece(held.get(id), piece));
    },
    drop(id: number) {
      held.delete(id);
    },
    /** `described` is a raster as JSON, with `{ held: id }` in place of each column. */
    draw(described: string, viewport: Viewport) {
      const raster: Raster = JSON.parse(described, (_, value) => held.get(value?.held) ?? value);
      return moved(rasterise(raster, viewport));
    },
    summarise(id: number) {
      const values = held.get(id) as Numbers;
      return { spread: spreadOf(values), bins: binsOf(values) };
    },
    binMarked(id: number, mask: number) {
      return binRows(held.get(id) as Numbers, held.get(mask) as Uint8Array);
    },
    inside(x: number, y: number, points: Vertex[]) {
      return moved(rowsInside(held.get(x) as Numbers, held.get(y) as Numbers, points));
    },
  };
}
