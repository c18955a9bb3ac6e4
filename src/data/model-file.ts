import type { Transform } from './transforms/transform.ts';

/** What `model.json` holds. A change that older readers would misread needs a new version. */
export interface ModelFile<Model> {
  format: 'skewmix-model';
  version: 1;
  /** In the order of the model's columns. Its parameters are on the transformed scale. */
  transforms: ColumnTransform[];
  model: Model;
  /** Where components are merged: each one's population, from 1. */
  populations?: number[];
}

export type ColumnTransform = { column: string } & Transform;

export function createModelFile<Model extends { columns: string[] }>(
  model: Model,
  transforms: readonly Transform[],
  groups?: number[],
): ModelFile<Model> {
  return {
    format: 'skewmix-model',
    version: 1,
    transforms: model.columns.map((column, j) => ({ column, ...transforms[j] })),
    model,
    populations: groups?.map((group) => group + 1),
  };
}
