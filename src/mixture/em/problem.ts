/** One candidate model, and the count of its free parameters. */
import { countOf } from '../../data/format.ts';
import { familyOf } from '../../families/registry.ts';
import { tabulate } from '../../numerics/vector.ts';
import { kroneckerParameterCount } from '../model/kronecker.ts';
import type { MixtureModel } from '../model/parameters.ts';
import { scaleParameterCount } from '../model/structures.ts';
import type { Frame } from '../rows/standardise.ts';
import type { CandidateName, Fit, SearchOptions } from '../types.ts';

/** All that a worker needs to know of one candidate model. It is plain data. */
export interface Problem extends CandidateName, Pick<SearchOptions, 'nu' | 'nuUpdate' | 'seed'> {
  frame: Frame;
  /** How many a free Δ has. */
  directions?: number;
  /** Under common factors, whether each column's mean is taken away. */
  centred?: boolean;
}

const USUAL_DIRECTIONS = 2;
/** Ψ keeps Σ regular, so the floor under a factors' Ω is only there for the arithmetic. */
const FACTOR_COLUMN = { centre: 0, spread: 1, floor: 1e-10, collapse: 0 };

export function directionCount({
  family,
  directions = USUAL_DIRECTIONS,
  frame,
}: Pick<Problem, 'family' | 'directions' | 'frame'>): number {
  const p = frame.columns.length;
  const { skewed, directions: kind } = familyOf(family);
  if (!kind) return Number(skewed);
  return kind === 'axes' ? p : Math.min(p, directions);
}

/** The problem as its components see it: under common factors, their columns are the factors. */
export function inOwnSpace(problem: Problem): Problem {
  if (!problem.factors) return problem;
  const columns = tabulate(problem.factors, () => FACTOR_COLUMN);
  return { ...problem, frame: { onLogScale: false, columns } };
}

export function nameOfModel({
  family,
  structure,
  components,
  factors,
}: MixtureModel): CandidateName {
  return {
    family,
    structure,
    components: components.length,
    ...(factors && { factors: factors.loadings[0].length }),
  };
}

export function nameOfFit({ model, found }: Fit): CandidateName {
  return { ...nameOfModel(model), ...(found && { clusters: new Set(found.groups).size }) };
}

/** "VVV", or "3 factors". */
export function formOf({ structure, factors }: CandidateName): string {
  return factors ? countOf(factors, 'factor') : structure;
}

/** The problem that a model is a solution of. */
export function problemOf(
  model: MixtureModel,
  frame: Frame,
  options: Pick<Problem, 'nu' | 'nuUpdate' | 'seed'>,
): Problem {
  const { nu, nuUpdate, seed } = options;
  const directions = model.components[0].directions?.length;
  const centred = model.factors?.centre.some((mean) => mean !== 0);
  return { ...nameOfModel(model), nu, nuUpdate, seed, frame, directions, centred };
}

/** The columns' means are not counted under common factors, whose centring is taken as preparation. */
export function parameterCount(problem: Problem): number {
  const { structure, components, nu, frame, factors } = problem;
  const family = familyOf(problem.family);
  const p = frame.columns.length;
  const size = factors ?? p;
  const tails = (family.tail?.parameters ?? []).filter(
    ({ name }) => name !== 'nu' || typeof nu !== 'number',
  );
  const tailCount = tails.length * (nu === 'shared' ? 1 : components);
  const vectorCount =
    components * size * (1 + (family.directions === 'axes' ? 1 : directionCount(problem)));
  const scaleCount =
    structure === 'KRON' && frame.grid
      ? components * kroneckerParameterCount(frame.grid)
      : scaleParameterCount(structure, components, size);
  const sharedCount = factors ? factors * (p - factors) + p : 0;
  return components - 1 + vectorCount + scaleCount + tailCount + sharedCount;
}
