import { tabulate, zeros } from '../../numerics/vector.ts';

/** `counts[i][j]` is the number of rows with label i in `a` and j in `b`. */
export function crossTable(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  height: number,
  width: number,
): number[][] {
  const counts = tabulate(height, () => zeros(width));
  for (let i = 0; i < a.length; i++) counts[a[i]][b[i]]++;
  return counts;
}
