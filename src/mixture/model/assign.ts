/** Every input row's cluster: complete rows from the workers, the others from marginal densities. */
import { InputError } from '../../data/input-error.ts';
import { indexOfMax, zeros } from '../../numerics/vector.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { standardModel } from '../rows/model-units.ts';
import type { Assignments, AssignOptions } from '../types.ts';
import { marginal } from './density.ts';
import { latentOf } from './latent-values.ts';
import { emptyMemberships, type Grouping, type Memberships, recorder } from './memberships.ts';
import type { MixtureModel } from './parameters.ts';

function scatter(
  target: Uint16Array | Float32Array,
  rows: Uint32Array,
  values: ArrayLike<number>,
): void {
  for (let i = 0; i < rows.length; i++) target[rows[i]] = values[i];
}

export async function completeRowMemberships(
  loaded: EngineData,
  model: MixtureModel,
  grouping: Grouping,
): Promise<Memberships> {
  const { columns } = loaded.data;
  if (model.columns.length !== columns.length) {
    throw new InputError(
      `The model has ${model.columns.length} columns but the data has ${columns.length}. Choose the model's columns.`,
    );
  }
  const distributed = await loaded.rowsFor(model.family, model.missing);
  const standard = standardModel(distributed.frame, model);
  const all = emptyMemberships(columns[0].length, grouping);
  for (const { rows, found } of await distributed.memberships(standard, grouping)) {
    for (const name of ['cluster', 'uncertainty', 'radius', 'outlierScore'] as const)
      scatter(all[name], rows, found[name]);
    for (const [k, posteriors] of found.posteriors.entries())
      scatter(all.posteriors[k], rows, posteriors);
  }
  return all;
}

/** Each row with missing cells: the cells that it has, and the model's density over those. */
export function* partialRows({ data, index }: EngineData, model: MixtureModel) {
  const byPattern = new Map<string, { present: number[]; rows: number[] }>();
  for (const row of index.partial) {
    const present = [...data.columns.keys()].filter((j) => !Number.isNaN(data.columns[j][row]));
    const alike = byPattern.get(present.join()) ?? { present, rows: [] };
    alike.rows.push(row);
    byPattern.set(present.join(), alike);
  }
  for (const { present, rows } of byPattern.values()) {
    const density = marginal(model, present);
    for (const row of rows)
      yield { row, density, values: present.map((j) => data.columns[j][row]) };
  }
}

/** Where classes have been merged, the widest of their limits holds. */
function unlikeRows({ cluster, outlierScore }: Memberships, groups: number[], limits: number[]) {
  const widest = zeros(Math.max(...groups) + 1);
  for (const [g, group] of groups.entries()) widest[group] = Math.max(widest[group], limits[g]);
  return new Uint8Array(cluster.length).map((_, i) =>
    Number(outlierScore[i] > widest[cluster[i] - 1]),
  );
}

export async function assignRows(
  loaded: EngineData,
  model: MixtureModel,
  options: AssignOptions,
): Promise<Assignments> {
  const { groups = [...model.components.keys()], posteriors: withPosteriors = false } = options;
  const grouping = { groups, withPosteriors, temperature: model.trained?.temperature };
  const found = await completeRowMemberships(loaded, model, grouping);
  const record = recorder(found, grouping);
  for (const { row, density, values } of model.missing ? [] : partialRows(loaded, model)) {
    const posteriors = density.posteriors(values);
    const cluster = record(row, posteriors);
    if (!model.trained) continue;
    const own = indexOfMax(posteriors.map((share, g) => (groups[g] === cluster ? share : -1)));
    found.outlierScore[row] = density.outlierScore(values, own);
  }
  const latent = await latentOf(loaded, model);

  const { cluster, uncertainty, outlierScore, posteriors } = found;
  const partial = new Uint8Array(cluster.length);
  for (const row of loaded.index.partial) partial[row] = 1;
  const sizes = zeros(Math.max(...groups) + 2);
  for (let i = 0; i < cluster.length; i++) sizes[cluster[i]]++;
  return {
    cluster,
    uncertainty,
    outlierScore,
    partial,
    sizes: sizes.slice(1),
    ...(withPosteriors && { posteriors }),
    ...(latent && { latent }),
    ...(model.trained && { unlike: unlikeRows(found, groups, model.trained.limits) }),
  };
}
