import { embed, type Frame } from './embed.ts';

const FRAME_MS = 150;

/** The page asks for each frame, so that none queue up while it is busy. */
export function createEmbedder(columns: Float64Array[], standardise: boolean) {
  const frames = embed(columns, standardise);
  return {
    advance(): Frame | undefined {
      const due = performance.now() + FRAME_MS;
      let frame: Frame | undefined;
      do frame = frames.next().value;
      while (frame && frame.fraction < 1 && performance.now() < due);
      return frame;
    },
  };
}
