/** Which lines a second pass over the file is to skip as summaries, and what to say of them. */
import { listOf, quote } from '../../format.ts';
import { isFirstEdition } from '../edition.ts';
import type { ReadOptions } from '../reading.ts';
import type { ColumnBuilder } from './column-builder.ts';
import { Lines, type RowLines } from './lines.ts';
import type { SummaryRow } from './summary-checker.ts';
import { findSummaries } from './summary-rows.ts';

interface Body {
  builders: ColumnBuilder[];
  lines: RowLines;
  /** A preview stops early. */
  isWhole: boolean;
}

export function summariesIn(
  { builders, lines, isWhole }: Body,
  options: ReadOptions,
): { skipped: Set<number>; notes: string[] } {
  const skipped = new Set<number>();
  if (options.keepSummaries || options.asText || !isWhole) return { skipped, notes: [] };
  const columns = builders.map((builder) => builder.view());
  const { summaries, doubtful } = findSummaries(columns, lines.rows, lines.lastBlock);
  const linesOf = (rows: SummaryRow[]) => lines.linesOf(rows.map(({ row }) => row));

  function note(rows: SummaryRow[], verb: string, cure: string): string[] {
    const found = new Lines();
    for (const line of linesOf(rows)) found.add(line);
    const kinds = new Set(
      rows.map(({ label, statistic }) =>
        label ? quote(label) : `the ${statistic.name}s of the columns`,
      ),
    );
    return found.note(verb, 'row', ` with ${listOf([...kinds].slice(0, 5), kinds.size)}`, cure);
  }

  if (isFirstEdition(options)) {
    const cure = 'The work was saved so; open the data file anew to leave out summaries.';
    return { skipped, notes: note(summaries, 'Kept', cure) };
  }
  return {
    skipped: new Set(linesOf(summaries)),
    notes: [
      ...note(summaries, 'Skipped', 'To keep such rows, use --keep-summaries.'),
      ...note(
        doubtful,
        'Kept',
        'The numbers do not sum up other rows; delete any that is a summary.',
      ),
    ],
  };
}
