import { expose } from 'comlink';
import { embed, type Frame } from './embed.ts';

const FRAME_MS = 150;

let frames: Generator<Frame> | undefined;

/** The page asks for each frame, so that none queue up while it is busy. */
const embedder = {
  begin(columns: Float64Array[], standardise: boolean): void {
    frames = embed(columns, standardise);
  },
  advance(): Frame | undefined {
    const due = performance.now() + FRAME_MS;
    let frame: Frame | undefined;
    do frame = frames?.next().value;
    while (frame && frame.fraction < 1 && performance.now() < due);
    return frame;
  },
};

export type Embedder = typeof embedder;

expose(embedder);
