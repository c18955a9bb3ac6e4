/** The machine's peak for the kernel's kind of arithmetic, and how much of it a pass needs at least. */
import asc from 'assemblyscript/asc';
import { tabulate } from '../src/numerics/vector.ts';
import type { Shape } from './data.ts';

/** Six chains of products and six of sums: enough to fill every port, and few enough for the registers. */
const CHAINS = 12;
const ROUNDS = 5e7;

function source(): string {
  const each = (make: (i: number) => string): string => tabulate(CHAINS, make).join('\n');
  return `export function spin(rounds: i32): void {
    const one = v128.load(0);
    ${each((i) => `let x${i} = v128.load(${16 * (i + 1)});`)}
    for (let i = 0; i < rounds; i += 4) {
      ${each((i) => `x${i} = f64x2.${i % 2 ? 'add' : 'mul'}(x${i}, one);`).repeat(4)}
    }
    ${each((i) => `v128.store(${16 * (i + 1)}, x${i});`)}
  }`;
}

/** Operations on doubles per second on one thread, with 128-bit vectors and no fused multiply-add. */
export async function peakFlops(): Promise<number> {
  const { binary, error } = await asc.compileString(source(), {
    optimizeLevel: 3,
    enable: ['simd'],
    runtime: 'stub',
    initialMemory: 1,
  } as never);
  if (!binary) throw error;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary as BufferSource));
  new Float64Array((exports.memory as WebAssembly.Memory).buffer).fill(1);
  const rates = tabulate(6, () => {
    const began = performance.now();
    (exports.spin as (rounds: number) => void)(ROUNDS);
    return (2 * CHAINS * ROUNDS * 1000) / (performance.now() - began);
  });
  return Math.max(...rates);
}

/**
 * The multiplications and additions of a skew-t pass, in which no row is skipped. Per row and
 * component: whitening p(p + 1) + 4p, moments p(p + 1) + 6p + 11, and 106 in log, exp, the Student
 * polynomials and the expectations.
 */
export function skewTFlops({ rows, columns: p, components }: Shape): number {
  return rows * components * (2 * p * (p + 1) + 10 * p + 117);
}
