import { expose, transfer } from 'comlink';
import { rowsInside, type Vertex } from '../../../data/polygon.ts';
import type { Numbers } from '../../../data/table.ts';
import { binRows, binsOf } from '../bins.ts';
import { spreadOf } from '../spread.ts';
import { type Raster, rasterise, type Viewport } from './rasterise.ts';

export type RowArray = Numbers | Uint16Array | Uint8Array;

const held = new Map<number, RowArray>();

const rasteriser = {
  /** Takes one slice of a column of `length` rows. */
  hold(id: number, length: number, offset: number, slice: RowArray) {
    if (offset === 0) held.set(id, new (slice.constructor as new (n: number) => RowArray)(length));
    held.get(id)?.set(slice, offset);
  },
  drop(id: number) {
    held.delete(id);
  },
  /** `described` is a raster as JSON, with `{ held: id }` in place of each column. */
  draw(described: string, viewport: Viewport) {
    const raster: Raster = JSON.parse(described, (_, value) => held.get(value?.held) ?? value);
    const image = rasterise(raster, viewport);
    return transfer(image, [image.buffer]);
  },
  summarise(id: number) {
    const values = held.get(id) as Numbers;
    return { spread: spreadOf(values), bins: binsOf(values) };
  },
  binMarked(id: number, mask: number) {
    return binRows(held.get(id) as Numbers, held.get(mask) as Uint8Array);
  },
  inside(x: number, y: number, points: Vertex[]) {
    const mask = rowsInside(held.get(x) as Numbers, held.get(y) as Numbers, points);
    return transfer(mask, [mask.buffer]);
  },
};

export type Rasteriser = typeof rasteriser;

expose(rasteriser);
