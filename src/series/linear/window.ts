/**
 * The closed skew-normal Kalman filter, with a bounded skewness dimension. Skew-normal noise is
 * ξ + σδ·u + N(0, σ²(1 − δ²)) with u > 0, so each shock adds a dimension. The filter keeps a normal law for the
 * state and the last few u, and folds in an older one's sign by matching moments: with a = mⱼ/√Pⱼⱼ and r = φ(a)/Φ(a),
 *
 *   m += k·r,    P −= kk'·r·(r + a),    log L += log Φ(a),        k = P·ⱼ/√Pⱼⱼ.
 */
import { deltaOf } from '../../families/laws/skew-normal.ts';
import { inverseMills, logNormalCdf } from '../../numerics/special.ts';
import { logMassOf } from '../filters/closed.ts';
import { type Gaussian, logNormalDensity } from '../filters/gaussian.ts';
import type { Filtering } from './moments.ts';
import type { System } from './system.ts';

export const USUAL_WINDOW = 5;
/** The level and the slope come first, then each u from the oldest. */
const STATE = 2;

class Joint {
  size = STATE;
  logLik = 0;
  readonly m: Float64Array;
  /** Row after row, each `room` long. */
  readonly P: Float64Array;
  private readonly room: number;
  private readonly gain: Float64Array;

  constructor(room: number) {
    this.room = room;
    this.m = new Float64Array(room);
    this.gain = new Float64Array(room);
    this.P = new Float64Array(room * room);
  }

  get state(): Gaussian {
    const { m, P, room } = this;
    return { level: m[0], slope: m[1], P: P[0], cross: P[1], slopeP: P[room + 1] };
  }

  copy(other: Joint): void {
    this.m.set(other.m);
    this.P.set(other.P);
    this.size = other.size;
    this.logLik = other.logLik;
  }

  addVariance(j: number, variance: number): void {
    this.P[j * this.room + j] += variance;
  }

  /** A new variable that is independent of the rest. Returns its place. */
  append(mean: number, variance: number): number {
    const { P, room } = this;
    const j = this.size++;
    for (let i = 0; i <= j; i++) P[i * room + j] = P[j * room + i] = 0;
    this.m[j] = mean;
    this.addVariance(j, variance);
    return j;
  }

  /** x[to] ← keep·x[to] + factor·x[from]. */
  mix(to: number, keep: number, from: number, factor: number): void {
    const { m, P, room, size } = this;
    m[to] = keep * m[to] + factor * m[from];
    for (let i = 0; i < size; i++)
      P[to * room + i] = keep * P[to * room + i] + factor * P[from * room + i];
    for (let i = 0; i < size; i++)
      P[i * room + to] = keep * P[i * room + to] + factor * P[i * room + from];
  }

  private correct(score: number, information: number): void {
    const { m, P, room, size, gain } = this;
    for (let i = 0; i < size; i++) {
      m[i] += gain[i] * score;
      for (let k = 0; k < size; k++) P[i * room + k] -= gain[i] * gain[k] * information;
    }
  }

  /** Given y = level + factor·x[j] + N(0, R). */
  observe(y: number, j: number, factor: number, R: number): void {
    const { m, P, room, size, gain } = this;
    for (let i = 0; i < size; i++) gain[i] = P[i * room] + factor * P[i * room + j];
    const e = y - m[0] - factor * m[j];
    const S = gain[0] + factor * gain[j] + R;
    this.logLik += logNormalDensity(e, S);
    this.correct(e / S, 1 / S);
  }

  /** Takes x[j] > 0 into account. */
  fold(j: number): void {
    const { m, P, room, size, gain } = this;
    const s = Math.sqrt(P[j * room + j]);
    const a = m[j] / s;
    const r = inverseMills(a);
    for (let i = 0; i < size; i++) gain[i] = P[i * room + j] / s;
    this.logLik += logNormalCdf(a);
    this.correct(r, r * (r + a));
  }

  dropOldest(): void {
    const { m, P, room } = this;
    const size = --this.size;
    const old = (i: number) => (i < STATE ? i : i + 1);
    for (let i = 0; i < size; i++) {
      m[i] = m[old(i)];
      for (let k = 0; k < size; k++) P[i * room + k] = P[old(i) * room + old(k)];
    }
  }
}

/** It holds at most `window` skewing variables. The noise has light tails. */
export function windowFilter(
  system: System,
  y: Float64Array,
  window: number,
  keeps = false,
): Filtering {
  const { first, noise, isInState, variance, G, drift, slopeQ } = system;
  const lean = noise.sigma * deltaOf(noise.lambda);
  const rest = noise.sigma ** 2 / (1 + noise.lambda ** 2);
  const joint = new Joint(STATE + window + 2);
  const folded = new Joint(STATE + window + 2);
  joint.m.set([first.psi, first.slope]);
  joint.addVariance(0, first.Omega);
  joint.addVariance(1, first.slopeVariance);
  if (first.D !== 0) {
    joint.mix(joint.append(-first.nu - first.D * first.psi, first.Delta), 1, 0, first.D);
    joint.logLik -= logMassOf(first);
  }
  /** Normal noise needs no skewing variable, so a skewed first state then stays exact. */
  function newShock(): number {
    if (lean === 0) return 0;
    joint.logLik += Math.LN2;
    return joint.append(0, 1);
  }

  const terms = new Float64Array(y.length);
  const states: Gaussian[] = [];
  for (let step = 0, before = 0; step < y.length; step++) {
    if (step > 0) {
      joint.mix(0, G, 1, 1);
      joint.m[0] += drift + (isInState ? noise.xi : 0);
      joint.addVariance(0, isInState ? rest : variance);
      joint.addVariance(1, slopeQ);
      if (isInState) joint.mix(0, 1, newShock(), lean);
    }
    if (!Number.isNaN(y[step])) {
      if (isInState) joint.observe(y[step], 0, 0, variance);
      else joint.observe(y[step] - noise.xi, newShock(), lean, rest);
    }
    while (joint.size > STATE + window) {
      joint.fold(STATE);
      joint.dropOldest();
    }
    folded.copy(joint);
    for (let j = STATE; j < folded.size; j++) folded.fold(j);
    terms[step] = folded.logLik - before;
    before = folded.logLik;
    if (keeps) states.push(folded.state);
  }
  return { terms, states };
}
