/**
 * Elementary functions that give the same bits everywhere. JavaScript leaves the last digit of
 * `Math.exp` and of `**` to the engine, and a race between starts can grow one digit into other groups.
 * Squares, powers of two and `Math.sqrt` are exact, and need nothing from here.
 */
import { ELEMENTARY_BASE64 } from './generated/binary.ts';

type Name =
  | 'acos'
  | 'asinh'
  | 'atan2'
  | 'atanh'
  | 'cbrt'
  | 'cos'
  | 'cosh'
  | 'exp'
  | 'expm1'
  | 'log'
  | 'log10'
  | 'log1p'
  | 'log2'
  | 'pow'
  | 'sin'
  | 'sinh'
  | 'tanh';

interface Exports extends Pick<Math, Name> {
  memory: WebAssembly.Memory;
  BATCH: WebAssembly.Global;
  BATCH_LENGTH: WebAssembly.Global;
  quickAsinh(x: number): number;
  quickAsinhOfBatch(length: number, divisor: number): void;
}

const bytes = Uint8Array.from(atob(ELEMENTARY_BASE64), (c) => c.charCodeAt(0));
const wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;

export const {
  acos,
  asinh,
  atan2,
  atanh,
  cbrt,
  cos,
  cosh,
  exp,
  expm1,
  log,
  log10,
  log1p,
  log2,
  pow,
  quickAsinh,
  sin,
  sinh,
  tanh,
} = wasm;

/** Replaces each x by quickAsinh(x/divisor), or NaN if that is infinite, without a call into the module for each. */
export function quickAsinhOfAll(values: Float32Array | Float64Array, divisor: number): void {
  const batch = new Float64Array(wasm.memory.buffer, wasm.BATCH.value, wasm.BATCH_LENGTH.value);
  for (let from = 0; from < values.length; from += batch.length) {
    const part = values.subarray(from, from + batch.length);
    batch.set(part);
    wasm.quickAsinhOfBatch(part.length, divisor);
    part.set(batch.subarray(0, part.length));
  }
}
