/** Tells the files that Skewmix wrote from a user's own, by their names and how they begin. */

import { countOf, listOf, quote } from '../../data/format.ts';
import { isDataFile } from './names.ts';

/** Enough for the header of the widest table, and for an FCS file's keywords. */
export const HEAD_BYTES = 1 << 18;

interface Kind {
  path: RegExp;
  head: RegExp;
  /** For a file that looks like data: the result that always lies beside it, or beside its folder. */
  beside?: string;
}

const CSV = /\.csv$/i;
const KINDS: Kind[] = [
  { path: /\.json$/, head: /^\{\s*"format":\s*"skewmix-/ },
  { path: CSV, head: /^row,cluster,(name,)?uncertainty,outlier_score,partial\b/ },
  { path: CSV, head: /^sample,(.*,)?rows,clustered,"?count_1/ },
  { path: CSV, head: /^sample,(.*,)?cluster,name,count,percent_of_clustered,/ },
  { path: CSV, head: /^sample,(.*,)?"?median_1[_ ]/ },
  { path: CSV, head: /^cluster,name,(marker,)?group,reference,samples,/ },
  { path: CSV, head: /^sample,cluster,absent,weight,/ },
  { path: CSV, head: /^row,fitted,lower,upper,/ },
  { path: CSV, head: /^parameter,estimate,standard_error,/ },
  { path: CSV, head: /^cluster,name,count,percent_of_parent,/ },
  { path: CSV, head: /^sample,gate,path,count,percent_of_parent,/ },
  { path: CSV, head: /^sample,events(,"?count \| |(,problem)?\n)/ },
  { path: /\.xml$/, head: /^.*\n<gating:Gating-ML .*\s+<data-type:custom_info>\s+<skewmix/ },
  { path: /(?<=^|\/)gated\/[^/]+\.fcs$/, head: /^FCS/, beside: 'gate-statistics.csv' },
  { path: /(?<=^|\/)rows\.csv$/, head: /,/, beside: 'result.json' },
  { path: /(?<=^|\/)calibrated\.csv$/, head: /^.*,cluster/, beside: 'shifts.csv' },
  { path: /(?<=^|\/)fcs\/[^/]+\.fcs$/, head: /^FCS.*\$P\d+N.cluster/s, beside: 'shifts.csv' },
];

/** The page's exports that look like data. They are results only beside the file that they are named after. */
const EXPORTS: Kind[] = [
  { path: /-labelled( ?\(\d+\))?\.csv$/, head: /,cluster(_\d+)?,cluster_name(_\d+)?\r?\n/ },
  { path: /-clustered( ?\(\d+\))?\.fcs$/, head: /^FCS.*\$P\d+N.cluster/s },
  { path: /-probabilities( ?\(\d+\))?\.csv$/, head: /^.*\r?\n((0(\.\d+)?|1)(,|\r?\n))+(?<=\n)/ },
];

/** Those of `paths`, which have forward slashes, that are results. `headOf` gives a file's start. */
export async function resultsAmong(
  paths: string[],
  headOf: (path: string) => Promise<string>,
): Promise<Set<string>> {
  const results = new Set<string>();
  const direct = KINDS.filter(({ beside }) => !beside);
  for (const round of [direct, KINDS.filter(({ beside }) => beside)]) {
    for (const path of paths) {
      const kinds = round.filter(
        (kind) =>
          kind.path.test(path) &&
          (!kind.beside || results.has(path.replace(kind.path, kind.beside))),
      );
      if (kinds.length === 0) continue;
      const head = await headOf(path);
      if (kinds.some((kind) => kind.head.test(head))) results.add(path);
    }
  }
  const stems = new Set(
    paths
      .filter((path) => !results.has(path) && isDataFile(path))
      .map((path) => path.replace(/\.[^./]*$/, '')),
  );
  for (const path of paths) {
    const kind = EXPORTS.find((one) => one.path.test(path));
    if (kind && stems.has(path.replace(kind.path, '')) && kind.head.test(await headOf(path)))
      results.add(path);
  }
  return results;
}

/** The first few paths, in quotes. */
export const someOf = (paths: string[]) => listOf(paths.slice(0, 5).map(quote), paths.length);

export function passedOverNotes(results: string[]): string[] {
  if (results.length === 0) return [];
  return [`Passed over ${countOf(results.length, 'file')} of earlier results: ${someOf(results)}.`];
}
