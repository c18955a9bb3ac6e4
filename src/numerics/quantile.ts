/** Moves the value of that rank, from 0, into its sorted place, with no larger value before it. */
function placeRank(values: Float64Array, rank: number): void {
  let first = 0;
  let last = values.length - 1;
  // Good pivots end the search long before this. After so many bad ones, sorting is quicker.
  for (let rounds = 64; first < last; rounds--) {
    if (rounds === 0) {
      values.subarray(first, last + 1).sort();
      return;
    }
    const pivot = values[(first + last) >>> 1];
    let left = first;
    let right = last;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < rank) first = left;
    if (rank < left) last = right;
  }
}

/** Always one of the values, where the usual median may lie between two. It reorders them. */
export function upperMedian(values: Float64Array): number {
  const rank = values.length >> 1;
  placeRank(values, rank);
  return values[rank];
}

/**
 * The exact quantile, interpolated as R's default does, in linear time; NaN if there are no values.
 * It reorders the values, of which none may be NaN.
 */
export function quantile(values: Float64Array, share: number): number {
  if (values.length === 0) return NaN;
  const position = share * (values.length - 1);
  const rank = Math.floor(position);
  placeRank(values, rank);
  if (position === rank) return values[rank];
  let next = Infinity;
  for (let i = rank + 1; i < values.length; i++) if (values[i] < next) next = values[i];
  return values[rank] + (position - rank) * (next - values[rank]);
}
