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

const bytes = Uint8Array.from(atob(ELEMENTARY_BASE64), (c) => c.charCodeAt(0));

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
  sin,
  sinh,
  tanh,
} = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Pick<Math, Name>;
