import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import type { Numbers } from '../../../data/table.ts';
import type { Connection, Remote } from '../../../workers/connection.ts';
import { memoWeakly } from '../../memo.ts';
import { type RowArray, sendInPieces } from '../../workers/pieces.ts';
import { tasks } from '../../workers/pool.ts';
import { type Bins, knownBins } from '../density/bins.ts';
import { knownSpreads } from '../density/spread.ts';
import type { Rasteriser } from './raster-service.ts';
import type { Raster, Viewport } from './rasterise.ts';

// The page's side of the worker that passes over long columns. Each is sent once, and known by an id.

const MOST_HELD_BYTES = 500e6;

let worker: Connection<Rasteriser> | undefined;
/** The bytes of each column that the worker holds, the least recently used first. */
const held = new Map<number, number>();
let queue: Promise<unknown> = Promise.resolve();
let lastId = 0;

function drop(id: number) {
  if (held.delete(id)) worker?.remote.drop(id).catch(() => {});
}

const discarded = new FinalizationRegistry(drop);

export const idOf = memoWeakly((column: RowArray) => {
  discarded.register(column, ++lastId);
  return lastId;
});

function connected(): Connection<Rasteriser> {
  if (worker?.alive) return worker;
  held.clear();
  worker = tasks.open('rasteriser', undefined);
  return worker;
}

async function send(remote: Remote<Rasteriser>, columns: RowArray[]) {
  for (const column of columns) {
    const id = idOf(column);
    const known = held.delete(id);
    if (!known) await sendInPieces(column, (piece) => remote.hold(id, piece));
    held.set(id, column.byteLength);
  }
  let bytes = [...held.values()].reduce((sum, size) => sum + size, 0);
  for (const [id, size] of [...held].slice(0, -columns.length)) {
    if (bytes <= MOST_HELD_BYTES) break;
    bytes -= size;
    drop(id);
  }
}

/** One request at a time, so that none loses a column to another. */
function ask<Answer>(
  columns: RowArray[],
  request: (remote: Remote<Rasteriser>) => Promise<Answer>,
) {
  const answer = queue.then(async () => {
    const { remote } = connected();
    await send(remote, columns);
    return request(remote);
  });
  // The caller hears of a failure; the queue goes on.
  queue = answer.catch(() => {});
  return answer;
}

/** A raster as JSON with ids in place of its columns, and those columns. */
export function describeRaster(raster: Raster) {
  const columns: RowArray[] = [];
  const text = JSON.stringify(raster, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    columns.push(value as RowArray);
    return { held: idOf(value as RowArray) };
  });
  return { text, columns };
}

export async function drawRaster(raster: Raster, viewport: Viewport): Promise<HTMLCanvasElement> {
  const { text, columns } = describeRaster(raster);
  const { width, height } = viewport;
  const pixels = await ask(columns, (remote) => remote.draw(text, viewport));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas;
}

/** Once this has resolved, `spreadOf` and `binsOf` answer for the column at once. */
export const summarised = memoWeakly(async (values: Numbers) => {
  const { spread, bins } = await ask([values], (remote) => remote.summarise(idOf(values)));
  knownSpreads.set(values, spread);
  knownBins.set(values, bins);
});

/** `binRows`, off the main thread. */
export function binMarkedRows(values: Numbers, mask: Uint8Array): Promise<Bins> {
  return ask([values, mask], (remote) => remote.binMarked(idOf(values), idOf(mask)));
}

/** `rowsInside`, off the main thread. */
export function findRowsInside(x: Numbers, y: Numbers, points: Vertex[]): Promise<Uint8Array> {
  return ask([x, y], (remote) => remote.inside(idOf(x), idOf(y), points));
}
