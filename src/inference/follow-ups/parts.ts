/** An offer's work, a part at a time, so that workers share it and each result can be shown as it comes. */
import { meanOf } from '../../numerics/statistics.ts';
import type { OnProgress } from '../job.ts';
import type { Offer, Section, TableContent } from '../report.ts';

type Row = TableContent['rows'][number];

export const byRank = (a: Row, b: Row): number => (a.rank ?? 0) - (b.rank ?? 0) || 0;

const rowsOf = ({ content }: Section) => (content.kind === 'table' ? content.rows : []);

/** Parts that have not come are undefined. */
function joined(parts: (Section[] | undefined)[]): Section[] {
  const done = parts.filter((part) => part !== undefined);
  if (done.length < 2) return done[0] ?? [];
  return done[0].map((section, k) => {
    const rows = done.flatMap((part) => rowsOf(part[k])).sort(byRank);
    const { content } = section;
    return content.kind === 'table' ? { ...section, content: { ...content, rows } } : section;
  });
}

/** `onProgress` is also given what has been found so far. An offer without parts is one. */
export async function inParts(
  { parts }: Offer,
  run: (part: string | undefined, onProgress: OnProgress) => Promise<Section[]>,
  onProgress: (fraction: number, sections?: Section[]) => void,
): Promise<Section[]> {
  const names = parts ?? [undefined];
  const found = names.map((): Section[] | undefined => undefined);
  const shares = names.map(() => 0);
  let soFar: Section[] | undefined;
  await Promise.all(
    names.map(async (name, k) => {
      const advance = (share: number) => {
        shares[k] = share;
        onProgress(meanOf(shares), soFar);
      };
      found[k] = await run(name, advance);
      soFar = joined(found);
      advance(1);
    }),
  );
  return soFar ?? [];
}
