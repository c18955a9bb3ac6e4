/**
 * Sequential Monte Carlo in which each particle samples only what is not normal, and carries a Kalman filter for
 * the rest (Chen and Liu 2000).
 */

import { lineRoot } from '../../numerics/optimisation/roots.ts';
import { createRandom, type Random } from '../../numerics/random.ts';
import { normalCdf } from '../../numerics/special.ts';
import { sum, tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import {
  collapsed,
  type Dynamics,
  drawState,
  type Gaussian,
  levelDensity,
  normalBand,
  predicted,
  smoothedOnce,
  smoothedStates,
} from './gaussian.ts';
import { BAND_SHARES, bandOf, type Run, scoreOf } from './run.ts';

/** A step's marks are read from its descendants between one and two times this many steps later. */
const LAG = 10;
/** The quantiles of the state are those of this many particles. */
const THINNED = 200;

export interface Particle {
  state: Gaussian;
  /** The variance of the level's noise on the way into this step. */
  Q: number;
  /** Set where they differ among particles: the dynamics on the way into this step. */
  dynamics?: Dynamics;
  /** Quantities to follow through time, such as 1 in a given regime and otherwise 0. */
  marks: Vector;
}

interface Child<Own> {
  particle: Own;
  /** Its chance given its parent, and the density and distribution function of the observation given it. */
  chance: number;
  logDensity: number;
  cdf: number;
}

export interface ParticleModel<Own extends Particle> {
  dynamics: Dynamics;
  /** Before the first step. */
  root: Own;
  /** Its children are all that are possible, not draws, so a few particles are exact while they last. */
  branches: boolean;
  /** Where y is NaN, `logDensity` is 0. */
  children(parent: Own, y: number, step: number, random: Random): Child<Own>[];
}

interface ParticleRun<Own> extends Run {
  /** For each mark, its mean at each step: given the past, and given some later steps too. */
  filteredMarks: Vector[];
  laggedMarks: Vector[];
  effectiveCounts: Vector;
  drawParticle(random: Random): Own;
}

interface Node<Own> {
  particle: Own;
  weight: number;
  parent?: Node<Own>;
}

/** Systematic: how many of `count` copies each node gets. */
function copiesOf(cloud: Node<unknown>[], count: number, offset: number): number[] {
  let total = offset;
  let given = 0;
  return cloud.map(({ weight }) => {
    total += count * weight;
    const own = Math.min(count, Math.floor(total)) - given;
    given += own;
    return own;
  });
}

function resampled<Own>(
  cloud: Node<Own>[],
  count: number,
  merges: boolean,
  offset: number,
): Node<Own>[] {
  const next: Node<Own>[] = [];
  for (const [i, copies] of copiesOf(cloud, count, offset).entries()) {
    const { particle, parent } = cloud[i];
    const weight = (merges ? copies : 1) / count;
    for (let copy = 0; copy < (merges ? Math.min(1, copies) : copies); copy++)
      next.push({ particle, weight, parent });
  }
  return next;
}

function advanced<Own extends Particle>(
  model: ParticleModel<Own>,
  cloud: Node<Own>[],
  y: number,
  step: number,
  random: Random,
) {
  const next: Node<Own>[] = [];
  const logs: Vector = [];
  let highest = -Infinity;
  let cdf = 0;
  let before = 0;
  for (const parent of cloud) {
    for (const child of model.children(parent.particle, y, step, random)) {
      const weight = parent.weight * child.chance;
      next.push({ particle: child.particle, weight, parent });
      logs.push(child.logDensity);
      if (weight > 0 && child.logDensity > highest) highest = child.logDensity;
      cdf += weight * child.cdf;
      before += weight;
    }
  }
  let total = 0;
  for (const [i, node] of next.entries()) {
    node.weight &&= node.weight * Math.exp(logs[i] - highest);
    total += node.weight;
  }
  for (const node of next) node.weight /= total;
  return { next, logDensity: highest + Math.log(total), cdf: cdf / before };
}

/** Q and the marks, averaged over the particles' forebears from `back` steps ago to the oldest, which are then let go. */
function forebears(cloud: Node<Particle>[], back: number, count: number): Vector[] {
  const means = tabulate(count, () => zeros(1 + cloud[0].particle.marks.length));
  const cuts: Node<Particle>[] = [];
  for (const node of cloud) {
    let own: Node<Particle> | undefined = node;
    for (let age = 0; own && age < back + count; age++, own = own.parent) {
      if (age === back - 1) cuts.push(own);
      if (age < back) continue;
      const mean = means[back + count - 1 - age];
      mean[0] += node.weight * own.particle.Q;
      for (let k = 1; k < mean.length; k++) mean[k] += node.weight * own.particle.marks[k - 1];
    }
  }
  for (const node of cuts) node.parent = undefined;
  return means;
}

/** The states of the same steps, each smoothed along its own path, as they must be where the dynamics differ. */
function smoothedForebears(cloud: Node<Particle>[], back: number, count: number): Gaussian[] {
  const parts = tabulate(count, (): Gaussian[] => []);
  for (let node of cloud) {
    let later = node.particle.state;
    for (let age = 0; age < back + count; age++) {
      if (age >= back) parts[back + count - 1 - age].push(later);
      const { Q, dynamics } = node.particle;
      if (!node.parent || !dynamics) break;
      node = node.parent;
      const { state } = node.particle;
      later = smoothedOnce(state, predicted(state, dynamics, Q), later, dynamics.G);
    }
  }
  const weights = cloud.map(({ weight }) => weight);
  return parts.map((own) => collapsed(own, weights));
}

function quantilesAmong(parts: Gaussian[], { level, P }: Gaussian): Vector {
  const scales = parts.map((part) => Math.sqrt(part.P) || Number.MIN_VALUE);
  const cdf = (x: number) =>
    parts.reduce((total, part, i) => total + normalCdf((x - part.level) / scales[i]), 0) /
    parts.length;
  const unit = Math.sqrt(P);
  return BAND_SHARES.map((share) => {
    const z = scoreOf(share);
    return unit > 0
      ? level + unit * lineRoot((own) => scoreOf(cdf(level + unit * own)) - z, z, 0.1)
      : level;
  });
}

interface Effort {
  count: number;
  seed: number;
  onProgress?(share: number): void;
}

function filter<Own extends Particle>(
  model: ParticleModel<Own>,
  y: Float64Array,
  { count, seed, onProgress }: Effort,
  watch: (step: number, cloud: Node<Own>[], cdf: number, effective: number) => void,
): number {
  const random = createRandom(seed);
  const roots = model.branches ? 1 : count;
  let cloud = tabulate(roots, (): Node<Own> => ({ particle: model.root, weight: 1 / roots }));
  let logLik = 0;
  for (let step = 0; step < y.length; step++) {
    const { next, logDensity, cdf } = advanced(model, cloud, y[step], step, random);
    const effective = 1 / next.reduce((total, { weight }) => total + weight * weight, 0);
    logLik += logDensity;
    watch(step, next, cdf, effective);
    const isDue = model.branches ? next.length > count : effective < count / 2;
    cloud = isDue ? resampled(next, count, model.branches, random.uniform()) : next;
    if (step % 100 === 0) onProgress?.(step / y.length);
  }
  return logLik;
}

export function particleLogLik<Own extends Particle>(
  model: ParticleModel<Own>,
  y: Float64Array,
  effort: Effort,
): number {
  return filter(model, y, effort, (_, cloud) => {
    for (const node of cloud) node.parent = undefined;
  });
}

export function particleRun<Own extends Particle>(
  model: ParticleModel<Own>,
  y: Float64Array,
  effort: Effort,
  shown?: number,
): ParticleRun<Own> {
  const residuals = new Float64Array(y.length).fill(Number.NaN);
  const states: Gaussian[] = [];
  const [summaries, filteredMarks, lagged]: Vector[][] = [[], [], []];
  const effectiveCounts: Vector = [];
  let [thinned, atShown]: Gaussian[][] = [[], []];
  let last: Own[] = [];
  const byPath: Gaussian[] = [];
  function lookBack(cloud: Node<Own>[], back: number, count: number): void {
    if (model.root.dynamics) byPath.push(...smoothedForebears(cloud, back, count));
    lagged.push(...forebears(cloud, back, count));
  }

  const logLik = filter(model, y, effort, (step, cloud, cdf, effective) => {
    const particles = (count: number) =>
      resampled(cloud, count, false, 0.5).map(({ particle }) => particle);
    const weights = cloud.map(({ weight }) => weight);
    const state = collapsed(
      cloud.map(({ particle }) => particle.state),
      weights,
    );
    thinned = particles(Math.min(THINNED, effort.count / 2)).map((particle) => particle.state);
    states.push(state);
    summaries.push([state.level, ...quantilesAmong(thinned, state)]);
    filteredMarks.push(
      model.root.marks.map((_, k) =>
        sum(cloud.map(({ particle, weight }) => weight * particle.marks[k])),
      ),
    );
    effectiveCounts.push(effective);
    if (!Number.isNaN(y[step])) residuals[step] = scoreOf(cdf);
    if (step === shown) atShown = particles(effort.count).map((particle) => particle.state);

    const waiting = step + 1 - lagged.length;
    if (step === y.length - 1) {
      lookBack(cloud, 0, waiting);
      last = particles(effort.count);
    } else if (waiting === 2 * LAG) lookBack(cloud, LAG, LAG);
  });

  const smoothed = model.root.dynamics
    ? byPath
    : smoothedStates(states, model.dynamics, (step) => lagged[step][0]);
  const drawParticle = (random: Random) => last[random.integer(last.length)];
  return {
    logLik,
    residuals,
    effectiveCounts,
    drawParticle,
    filtered: bandOf(summaries),
    smoothed: normalBand(smoothed),
    filteredMarks: model.root.marks.map((_, k) => filteredMarks.map((means) => means[k])),
    laggedMarks: model.root.marks.map((_, k) => lagged.map((means) => means[k + 1])),
    densities:
      shown === undefined
        ? undefined
        : { filtered: levelDensity(atShown), smoothed: levelDensity([smoothed[shown]]) },
    drawLast: (random) => drawState(drawParticle(random).state, random),
  };
}
