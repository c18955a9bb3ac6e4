import { familyOf } from '../families/registry.ts';
import type { Frame } from './frame.ts';
import { scaleParameterCount } from './structures.ts';
import type { CandidateName, SearchOptions } from './types.ts';

/** All that a worker needs to know of one candidate model. It is plain data. */
export interface Problem extends CandidateName, Pick<SearchOptions, 'nu' | 'nuUpdate' | 'seed'> {
  frame: Frame;
}

export function parameterCount({ family: id, structure, components, nu, frame }: Problem): number {
  const family = familyOf(id);
  const p = frame.columns.length;
  const tails = (family.tail?.parameters ?? []).filter(
    ({ name }) => name !== 'nu' || typeof nu !== 'number',
  );
  const tailCount = tails.length * (nu === 'shared' ? 1 : components);
  const vectorCount = components * p * (family.skewed ? 2 : 1);
  return components - 1 + vectorCount + scaleParameterCount(structure, components, p) + tailCount;
}
