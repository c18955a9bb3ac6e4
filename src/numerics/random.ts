/** Seeded random numbers. The stream is part of what a seed means, so it must never change. */

import { cos, log, pow } from './elementary.ts';
import { sum } from './vector.ts';

export interface Random {
  /** In (0, 1). */
  uniform(): number;
  normal(): number;
  /** Gamma with the given shape and rate 1. */
  gamma(shape: number): number;
  /** From 0 to n − 1. */
  integer(n: number): number;
}

/** MurmurHash3's finaliser: nearby integers give unrelated results. */
function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** A small fast counting generator (sfc32). Further integers name independent streams of a seed. */
export function createRandom(seed: number, ...stream: number[]): Random {
  let a = scramble(seed);
  let b = scramble(Math.floor(seed / 2 ** 32) + 0x9e3779b9);
  let c = stream.reduce((state, part) => scramble(state + part + 0x9e3779b9), 1);
  let counter = 1;

  function uniform(): number {
    const result = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return ((result >>> 0) + 0.5) / 2 ** 32;
  }

  function normal(): number {
    return Math.sqrt(-2 * log(uniform())) * cos(2 * Math.PI * uniform());
  }

  /** Marsaglia and Tsang (2000). */
  function gamma(shape: number): number {
    if (shape < 1) return gamma(shape + 1) * pow(uniform(), 1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = normal();
      const v = pow(1 + x / Math.sqrt(9 * d), 3);
      if (v > 0 && log(uniform()) < (x * x) / 2 + d - d * v + d * log(v)) return d * v;
    }
  }

  for (let i = 0; i < 15; i++) uniform();
  return { uniform, normal, gamma, integer: (n) => Math.floor(uniform() * n) };
}

/** `count` distinct integers below n, in random order, in memory that does not grow with n. */
export function sampleIndices(n: number, count: number, random: Random): Uint32Array {
  const moved = new Map<number, number>();
  return Uint32Array.from({ length: Math.min(n, count) }, (_, i) => {
    const j = i + random.integer(n - i);
    const drawn = moved.get(j) ?? j;
    moved.set(j, moved.get(i) ?? i);
    return drawn;
  });
}

/** An index drawn with probability proportional to its weight. */
export function drawIndex(weights: ArrayLike<number>, random: Random): number {
  const total = sum(weights);
  if (!(total > 0)) return random.integer(weights.length);
  let remaining = random.uniform() * total;
  for (let i = 0; i < weights.length; i++) {
    remaining -= weights[i];
    if (remaining <= 0) return i;
  }
  return weights.length - 1;
}
