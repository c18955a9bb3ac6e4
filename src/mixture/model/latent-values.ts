/** What a model expects of each row's hidden variables, for the kinds of model in which users ask. */
import { familyOf } from '../../families/registry.ts';
import { tabulate } from '../../numerics/vector.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { standardModel } from '../rows/model-units.ts';
import type { Assignments } from '../types.ts';
import type { MixtureModel } from './parameters.ts';

export async function latentOf(
  loaded: EngineData,
  model: MixtureModel,
): Promise<Assignments['latent']> {
  const { factors, grid, missing } = model;
  const { directions } = familyOf(model.family);
  const hasShift = grid !== undefined && model.family === 'skew-normal';
  if (!factors && !directions && !hasShift && !missing) return undefined;

  const { names, columns } = loaded.data;
  const distributed = await loaded.rowsFor(model.family, missing);
  const { frame } = distributed;
  const parts = await distributed.latent(
    standardModel(frame, model),
    missing && !hasShift ? 'incomplete' : 'all',
  );
  function gathered(variable: number): Float32Array {
    const values = new Float32Array(columns[0].length).fill(Number.NaN);
    for (const { rows, found } of parts) {
      for (const [i, value] of found[variable]?.entries() ?? []) values[rows[i]] = value;
    }
    return values;
  }

  if (directions) return [{ name: 'tail_weight', values: gathered(0) }];
  if (factors)
    return tabulate(factors.loadings[0].length, (k) => ({
      name: `factor_${k + 1}`,
      values: gathered(k),
    }));
  const completed = columns.flatMap((column, j) => {
    if (!missing || !loaded.index.partial.some((row) => Number.isNaN(column[row]))) return [];
    const { centre, spread } = frame.columns[j];
    const values = gathered(j).map((value, row) =>
      Number.isNaN(column[row]) ? centre + spread * value : column[row],
    );
    return { name: names[j], values };
  });
  return hasShift ? [{ name: 'shift', values: gathered(columns.length) }, ...completed] : completed;
}
