/** Of counts along a line: the deepest dip below the lower of the peaks on its two sides, in standard errors. */
export function deepestValley(counts: number[]): number {
  const depths = counts.map((dip, i) => {
    const peak = Math.min(Math.max(...counts.slice(0, i + 1)), Math.max(...counts.slice(i)));
    return (peak - dip) / Math.sqrt(peak + dip + 1);
  });
  return Math.max(...depths);
}
