import { KERNEL_BASE64 } from './generated/binary.ts';

let compiled: WebAssembly.Module | undefined;

/** An instance of the kernel with a memory of its own. `writeSeries` supplies Student's tables on demand, and `fillSheet` is the plain step. */
export function instantiate<Exports>(
  writeSeries: (octave: number, piece: number, address: number) => void = () => undefined,
  fillSheet: (address: number) => void = () => undefined,
): Exports {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (c) => c.charCodeAt(0)));
  const imports = { 'student-table': { writeSeries }, plain: { fillSheet } };
  return new WebAssembly.Instance(compiled, imports).exports as Exports;
}
