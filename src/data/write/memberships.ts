import { csvChunks, unusedName } from './csv.ts';

/**
 * The CLR layout that FlowJo imports: a column of probabilities for each cluster, a line for each
 * row, and nothing else. A row left out belongs to no cluster, so it is 0 throughout.
 */
export function membershipsCsv(posteriors: Float32Array[], names: string[]): Iterable<string> {
  const headings: string[] = [];
  for (const k of posteriors.keys())
    headings.push(unusedName(names[k] || `Cluster ${k + 1}`, headings));
  const columns = posteriors.map((values, k) => ({
    name: headings[k],
    // Six decimals are never written with an exponent.
    cell: (row: number) => Math.round(1e6 * values[row]) / 1e6 || 0,
  }));
  return csvChunks(columns, posteriors[0].length);
}
