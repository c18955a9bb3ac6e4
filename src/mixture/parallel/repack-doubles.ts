import { vectorOf } from '../../numerics/vector.ts';

/**
 * A copy of plain data whose lists of numbers are stored as doubles. In a list that has come from
 * another thread V8 boxes each number, and a loop that has once met such a list goes on to box the others.
 */
export function withPackedDoubles<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return data;
  if (Array.isArray(data))
    return (typeof data[0] === 'number' ? vectorOf(data) : data.map(withPackedDoubles)) as Data;
  const copy = { ...data };
  for (const key in copy) copy[key] = withPackedDoubles(copy[key]);
  return copy;
}
