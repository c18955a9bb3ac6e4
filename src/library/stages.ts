/** Between the library's types and those of the stages, which must stay out of its declarations. */
import type { ModelFile } from '../mixture/model/model-file.ts';
import type { ClusterModel, ClusterOptions } from './options.ts';

export function wishesOf({ columns, transform }: ClusterOptions) {
  const none = transform === 'none' ? ({ kind: 'none' } as const) : undefined;
  return { automatic: true, columns, transform: none };
}

export function clusterModelOf(file: ModelFile): ClusterModel {
  const { model, transforms, populations, preparation } = file;
  const { margins } = preparation;
  return { ...model, transforms, populations, ...(margins !== 'auto' && { margins }) };
}
