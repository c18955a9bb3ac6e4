/** Benjamini and Hochberg's adjusted p-values. A test that was not made does not count. */
export function adjusted(pValues: (number | null)[]): (number | null)[] {
  const falling = pValues
    .flatMap((p, place) => (p === null ? [] : { p, place }))
    .sort((a, b) => b.p - a.p);
  const result = pValues.map((): number | null => null);
  let least = 1;
  for (const [i, { p, place }] of falling.entries()) {
    least = Math.min(least, (p * falling.length) / (falling.length - i));
    result[place] = least;
  }
  return result;
}
