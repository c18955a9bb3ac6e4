/** A mixture as files hold it. Whatever passes here can be given to the engine. */
import * as v from 'valibot';
import { FAMILIES, familyOf } from '../families/registry.ts';
import { cholesky } from '../numerics/matrix.ts';
import { sum } from '../numerics/vector.ts';
import { Finite, Ordinal, Positive } from './stored.ts';

const ComponentSchema = v.object({
  weight: v.pipe(Finite, v.minValue(0, 'must not be negative')),
  location: v.array(Finite),
  scale: v.array(v.array(Finite)),
  skewness: v.optional(v.array(Finite)),
  nu: v.optional(Positive),
  gamma: v.optional(Positive),
});

const Fields = v.object({
  family: v.picklist(FAMILIES.map(({ id }) => id)),
  // biome-ignore format: a line each would hide the pattern
  structure: v.picklist([
    'EII', 'VII', 'EEI', 'VEI', 'EVI', 'VVI', 'EEE',
    'VEE', 'EVE', 'VVE', 'EEV', 'VEV', 'EVV', 'VVV',
  ]),
  columns: v.pipe(v.array(v.string()), v.nonEmpty('is empty'), v.maxLength(200, 'is too long')),
  components: v.pipe(
    v.array(ComponentSchema),
    v.nonEmpty('is empty'),
    v.maxLength(200, 'is too long'),
  ),
  leastVariances: v.optional(v.array(Finite)),
});

export type StoredModel = v.InferOutput<typeof Fields>;

export const ModelSchema = v.pipe(
  Fields,
  v.rawCheck(({ dataset, addIssue }) => {
    const message = dataset.typed && !dataset.issues && faultOf(dataset.value);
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

function faultOf(model: StoredModel): string | undefined {
  const { columns, components, leastVariances = columns } = model;
  if (new Set(columns).size < columns.length) return 'names a column twice';
  if (leastVariances.length !== columns.length) return 'needs a least variance for each column';
  for (const [g, component] of components.entries()) {
    const fault = faultOfComponent(component, model);
    if (fault) return `has ${fault} in component ${g + 1}`;
  }
  const total = sum(components.map(({ weight }) => weight));
  return Math.abs(total - 1) > 1e-3 ? 'has weights that do not add up to 1' : undefined;
}

function faultOfComponent(
  component: StoredModel['components'][number],
  { family, columns }: StoredModel,
): string | undefined {
  const { skewed, tail } = familyOf(family);
  const { location, scale, skewness } = component;
  if (skewed !== Boolean(skewness)) return skewed ? 'no skewness' : 'a skewness that it cannot use';
  const lists = [location, skewness ?? location, scale, ...scale];
  if (lists.some(({ length }) => length !== columns.length)) return 'too few or too many numbers';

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
