/**
 * The M-step, the same for every family. With x = y − μ_old and the sums of kernels/kernel.ts:
 *
 *   δ = (s1·b − s2·a)/(s1·s3 − s2²)      μ = μ_old + u,  u = (a − s2·δ)/s1      S = C − u·a' − δ·b'
 *
 * which maximises over μ and δ jointly. The structure then turns the scatters S into the Σ.
 */
import { type Family, type TailMeans, tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import type { ComponentSums } from '../../kernels/kernel.ts';
import { type Matrix, plusOuter, scaled } from '../../numerics/matrix.ts';
import { plus, sum, times } from '../../numerics/vector.ts';
import type { Component } from '../model/parameters.ts';
import { feasible, feasibleTail } from './feasible.ts';
import type { Problem } from './problem.ts';

/** A component with less than this many rows has nothing to learn from, and is left where it is. */
export const EMPTY = 1e-6;

export interface Maximum {
  /** With the tail parameters still as they were. */
  components: Component[];
  /** S/n, before the structure and the floor. */
  unconstrained: Matrix[];
}

export function maximiseComponent(
  old: Component,
  { n, s1, s2, s3, a, b, c }: ComponentSums,
): Component {
  if (n < EMPTY) return { ...old, weight: EMPTY };
  if (!old.skewness) {
    const u = times(a, 1 / s1);
    return {
      ...old,
      weight: n,
      location: plus(old.location, u),
      scale: scaled(plusOuter(c, -1, u, a), 1 / n),
    };
  }
  const skewness = times(plus(times(b, s1), a, -s2), 1 / (s1 * s3 - s2 * s2));
  const u = times(plus(a, skewness, -s2), 1 / s1);
  const scatter = plusOuter(plusOuter(c, -1, u, a), -1, skewness, b);
  return {
    ...old,
    weight: n,
    location: plus(old.location, u),
    skewness,
    scale: scaled(scatter, 1 / n),
  };
}

export function maximise(
  problem: Problem,
  components: Component[],
  sums: ComponentSums[],
): Maximum {
  const free = components.map((component, g) => maximiseComponent(component, sums[g]));
  return {
    components: feasible(problem, free, components),
    unconstrained: free.map(({ scale }) => scale),
  };
}

/** What each component's tail parameters are updated from; shared ones pool the sums. */
export function tailMeans(
  family: Family,
  { nu, nuUpdate }: Problem,
  sums: ComponentSums[],
): TailMeans[] {
  const approximate = nuUpdate === 'approximate' && family.tail?.degreesOfFreedom;
  function meansOf(pooled: ComponentSums[]): TailMeans {
    const total = (name: 'n' | 's1' | 'tail1' | 'tail2'): number =>
      sum(pooled.map((own) => own[name]));
    const n = total('n');
    const e1 = total('s1') / n;
    const tail2 = total('tail2') / n;
    // Wang, Ng and McLachlan (2009) take E[log W] − E[W] from the symmetric t.
    return { e1, tail1: approximate ? tail2 + e1 : total('tail1') / n, tail2 };
  }
  if (nu !== 'shared') return sums.map((own) => meansOf([own]));
  const shared = meansOf(sums);
  return sums.map(() => shared);
}

export function maximiseTails(
  problem: Problem,
  components: Component[],
  sums: ComponentSums[],
): Component[] {
  const family = familyOf(problem.family);
  const { tail } = family;
  if (!tail) return components;
  return tailMeans(family, problem, sums).map((means, g) => {
    const best = tail.maximise(means, problem.frame.columns.length);
    const usable = best.some(Number.isNaN) ? tailOf(family, components[g]) : best;
    return { ...components[g], ...feasibleTail(family, problem, usable) };
  });
}
