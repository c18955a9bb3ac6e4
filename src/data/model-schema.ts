/** A mixture as files hold it. Whatever passes here can be given to the engine. */
import * as v from 'valibot';
import { MOST_DIRECTIONS } from '../families/cfust.ts';
import { FAMILIES, familyOf } from '../families/registry.ts';
import { cholesky, timesTransposed, transposed } from '../numerics/matrix.ts';
import { sum } from '../numerics/vector.ts';
import { Finite, Ordinal, Positive } from './stored.ts';

const ComponentSchema = v.object({
  weight: v.pipe(Finite, v.minValue(0, 'must not be negative')),
  location: v.array(Finite),
  scale: v.array(v.array(Finite)),
  skewness: v.optional(v.array(Finite)),
  directions: v.optional(
    v.pipe(
      v.array(v.array(Finite)),
      v.nonEmpty('is empty'),
      v.maxLength(MOST_DIRECTIONS, 'is too long'),
    ),
  ),
  nu: v.optional(Positive),
  gamma: v.optional(Positive),
});

export const ModelFields = v.object({
  family: v.picklist(FAMILIES.map(({ id }) => id)),
  // biome-ignore format: a line each would hide the pattern
  structure: v.picklist([
    'EII', 'VII', 'EEI', 'VEI', 'EVI', 'VVI', 'EEE',
    'VEE', 'EVE', 'VVE', 'EEV', 'VEV', 'EVV', 'VVV', 'KRON',
  ]),
  columns: v.pipe(v.array(v.string()), v.nonEmpty('is empty'), v.maxLength(20_000, 'is too long')),
  components: v.pipe(
    v.array(ComponentSchema),
    v.nonEmpty('is empty'),
    v.maxLength(200, 'is too long'),
  ),
  leastVariances: v.optional(v.array(Finite)),
  grid: v.optional(v.object({ rows: v.array(v.string()), columns: v.array(v.string()) })),
  factors: v.optional(
    v.object({
      centre: v.array(Finite),
      loadings: v.array(v.array(Finite)),
      noise: v.array(Positive),
    }),
  ),
  missing: v.optional(v.literal('use')),
  trained: v.optional(
    v.object({ temperature: Positive, limits: v.array(Finite), unlikeShare: Positive }),
  ),
});

export type StoredModel = v.InferOutput<typeof ModelFields>;

export const ModelSchema = v.pipe(
  ModelFields,
  v.rawCheck(({ dataset, addIssue }) => {
    const message =
      dataset.typed && !dataset.issues && (faultOf(dataset.value) ?? faultOfWeights(dataset.value));
    if (message) addIssue({ message });
  }),
);

/** Each component's population, from 1. */
export const PopulationsSchema = v.pipe(
  v.array(Ordinal),
  v.check(
    (populations) => populations.every((number) => number <= new Set(populations).size),
    'must be numbered from 1 without gaps',
  ),
);

/** Each component's cluster, from 0. */
export function groupsOf(file: { model: StoredModel; populations?: number[] }): number[] {
  return file.model.components.map((_, g) => (file.populations ? file.populations[g] - 1 : g));
}

export function faultOf(model: StoredModel): string | undefined {
  const { columns, components, leastVariances = columns } = model;
  if (new Set(columns).size < columns.length) return 'names a column twice';
  if (leastVariances.length !== columns.length) return 'needs a least variance for each column';
  if (model.trained && model.trained.limits.length !== components.length)
    return 'needs a limit for each component';
  const shared = faultOfShared(model);
  if (shared) return shared;
  for (const [g, component] of components.entries()) {
    const fault = faultOfComponent(component, model);
    if (fault) return `has ${fault} in component ${g + 1}`;
  }
  return undefined;
}

function faultOfWeights({ components }: StoredModel): string | undefined {
  const total = sum(components.map(({ weight }) => weight));
  return Math.abs(total - 1) > 1e-3 ? 'has weights that do not add up to 1' : undefined;
}

function faultOfShared({
  family,
  structure,
  columns,
  factors,
  grid,
  missing,
}: StoredModel): string | undefined {
  if (Boolean(familyOf(family).factors) !== Boolean(factors))
    return factors ? 'has factors that it cannot use' : 'has no factors';
  if (missing && family !== 'normal' && family !== 'skew-normal')
    return 'cannot have used incomplete rows';
  const cells = grid && grid.rows.length * grid.columns.length;
  if ((structure === 'KRON' || grid) && cells !== columns.length)
    return 'needs a grid with a cell for each column';
  if (!factors) return columns.length > 200 ? 'has too many columns' : undefined;

  const { centre, loadings, noise } = factors;
  const isEven =
    [centre, loadings, noise].every(({ length }) => length === columns.length) &&
    loadings.every(({ length }) => length > 0 && length === loadings[0].length);
  if (!isEven) return 'has too few or too many numbers in its factors';
  return cholesky(timesTransposed(transposed(loadings), transposed(loadings)))
    ? undefined
    : 'has loadings that are not independent';
}

function faultOfComponent(
  component: StoredModel['components'][number],
  { family, columns, factors, components }: StoredModel,
): string | undefined {
  const { skewed, tail, directions: kind } = familyOf(family);
  const { location, scale, skewness, directions = [] } = component;
  const hasDelta = skewed && !kind;
  if (hasDelta !== Boolean(skewness))
    return hasDelta ? 'no skewness' : 'a skewness that it cannot use';
  if (Boolean(kind) !== directions.length > 0)
    return kind ? 'no directions' : 'directions that it cannot use';
  const size = factors?.loadings[0].length ?? columns.length;
  const lists = [location, skewness ?? location, scale, ...scale, ...directions];
  if (
    lists.some(({ length }) => length !== size) ||
    directions.length !== (components[0].directions?.length ?? 0)
  )
    return 'too few or too many numbers';

  const isMirrored = (entry: number, i: number, j: number) =>
    Math.abs(entry - scale[j][i]) <= 1e-6 * Math.sqrt(scale[i][i]) * Math.sqrt(scale[j][j]);
  if (!cholesky(scale)) return 'a scale matrix that is not positive definite';
  if (!scale.every((row, i) => row.every((entry, j) => isMirrored(entry, i, j)))) {
    return 'a scale matrix that is not symmetric';
  }
  for (const { name, lowest, highest } of tail?.parameters ?? []) {
    // A fit that ends on a limit may pass it by a rounding error.
    const value = component[name] ?? NaN;
    if (!(value >= lowest * (1 - 1e-9) && value <= highest * (1 + 1e-9))) {
      return `no ${name} between ${lowest} and ${highest}`;
    }
  }
  return undefined;
}
