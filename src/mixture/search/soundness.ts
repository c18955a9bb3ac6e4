/** The likelihood of a mixture is unbounded, so the highest maximum is not always the best fit. */

import { tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import { t } from '../../families/t.ts';
import { sum } from '../../numerics/vector.ts';
import type { Foothold } from '../em/climb.ts';
import { exceeds } from '../em/feasible.ts';
import { inOwnSpace, type Problem, parameterCount } from '../em/problem.ts';
import type { Sums } from '../em/sums.ts';
import { positionOf, totalScale, tryGeometry } from '../model/geometry.ts';
import { cloudOfComponent } from '../model/moment-matching.ts';
import type { Component } from '../model/parameters.ts';
import { structureOf } from '../model/structures.ts';

/** Fewer rows than this can line up by chance and give a component a spuriously high likelihood. */
const FEW_ROWS = 15;

/** A place is out of a component's reach if it expects fewer rows than this so far out. */
const STRAY_ROWS = 1e-4;
/** Gross outliers are also at least this far from every sound component, in squared distance. */
const GROSS_DISTANCE = 100;
/** Outliers may take one component for each so many rows, or part of so many. */
const ROWS_PER_OUTLYING = 50;

/**
 * A small component is `apart`, and a collapsed one `outlying`, when no sound component could have
 * produced its rows. It is then no accident of the likelihood: those rows need a component.
 */
export type Ailment = 'empty' | 'collapsed' | 'small' | 'apart' | 'outlying';

/**
 * With far more columns than rows, a factor can pass through one row, whose weight E[W] then swamps the
 * others'. Even ν = 1 leaves a sound component the worth of a third of its rows.
 */
function restsOnOneRow({ n, s1, factors }: Sums): boolean {
  return factors !== undefined && (s1 * s1) / factors.squaredWeights < Math.min(3, n / 6);
}

/** Collapse is judged by Ω, because Σ rightly turns singular at a hard edge. */
function ownAilments(
  { frame, structure }: Problem,
  { components, sums }: Foothold,
): (Ailment | undefined)[] {
  const sizes = sums.map(({ n }) => n);
  const few = Math.min(FEW_ROWS, sum(sizes) / (2 * sizes.length));
  const narrowest = frame.columns.map(({ collapse }) => collapse);
  // A shape that is partly shared stops short of collapse, yet still profits from rows tied in a column.
  const { volume, shape } = structureOf(structure);
  const profitsFromTies = shape === 'V' || (shape === 'E' && volume === 'V');
  return components.map((component, g) => {
    if (sizes[g] < 0.5) return 'empty';
    if (restsOnOneRow(sums[g])) return 'collapsed';
    if (!exceeds(totalScale(component), narrowest)) return 'collapsed';
    if (profitsFromTies && narrowest.some((least, j) => sums[g].c[j][j] < least * sizes[g]))
      return 'collapsed';
    return sizes[g] < few ? 'small' : undefined;
  });
}

function isOutOfReach(
  problem: Problem,
  component: Component,
  of: Component,
  rows: number,
  leastDistance: number,
): boolean {
  const family = familyOf(problem.family);
  const geometry = tryGeometry(of);
  if (!geometry) return false;
  const centre = cloudOfComponent(family, component).mean;
  const { distance, projection, ...at } = positionOf(geometry, centre);
  // A component fitted to few rows per column is tighter than its cluster, so distances are discounted.
  const trust = rows / (rows + 10 * centre.length);
  // A simulation for every step of a race would be too slow.
  const law = family.radius.simulated ? t.radius : family.radius;
  const tail = tailOf(family, of);
  const radius = law.of(
    { ...at, distance: trust * distance, projection: Math.sqrt(trust) * projection },
    tail,
  );
  const beyond = 1 - law.cdf(radius, tail, centre.length, at.alpha);
  return trust * distance > leastDistance && rows * beyond < STRAY_ROWS;
}

/** Outliers are exceptions. Where they would be the rule, the data has only been cut into spikes. */
function outliersAreRare(found: (Ailment | undefined)[], sums: Sums[]): boolean {
  const rows = Math.round(sum(sums.map(({ n }) => n)));
  const outlying = sums.filter((_, g) => found[g] === 'outlying').map(({ n }) => n);
  return outlying.length <= Math.ceil(rows / ROWS_PER_OUTLYING) && sum(outlying) < rows / 2;
}

/** One entry per component. */
export function ailments(problem: Problem, foothold: Foothold): (Ailment | undefined)[] {
  const { components, sums } = foothold;
  const found = ownAilments(inOwnSpace(problem), foothold);
  const sound = [...found.keys()].filter((g) => found[g] === undefined);
  const isolated = (g: number, leastDistance: number): boolean =>
    sound.length > 0 &&
    sound.every((h) =>
      isOutOfReach(problem, components[g], components[h], sums[h].n, leastDistance),
    );
  const excused = found.map((ailment, g) => {
    if (ailment === 'small' && isolated(g, 0)) return 'apart';
    if (ailment === 'collapsed' && isolated(g, GROSS_DISTANCE)) return 'outlying';
    return ailment;
  });
  if (outliersAreRare(excused, sums)) return excused;
  return excused.map((ailment) => (ailment === 'outlying' ? 'collapsed' : ailment));
}

export interface Merit {
  degenerate: boolean;
  /** The log-likelihood, less a handicap for each small component. */
  score: number;
}

/** A small component must earn more than chance gives it, which grows with its number of parameters. */
export function meritOf(problem: Problem, foothold: Foothold): Merit {
  const found = ailments(problem, foothold).filter((ailment) => ailment !== undefined);
  // One cluster apart goes free. Cutting it up must not, or its pieces would line up by chance.
  const suspects = found.length - Number(found.includes('apart'));
  const handicap =
    10 + (2 * parameterCount({ ...inOwnSpace(problem), factors: undefined })) / problem.components;
  return {
    degenerate: found.some((ailment) => ailment === 'empty' || ailment === 'collapsed'),
    score: foothold.logLik - handicap * suspects,
  };
}

/** For sorting, best first. */
export function byMerit(a: Merit, b: Merit): number {
  return Number(a.degenerate) - Number(b.degenerate) || b.score - a.score;
}
