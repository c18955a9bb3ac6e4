import type { NumberColumn } from '../../table.ts';
import { cellText } from '../../written.ts';
import { type Statistic, SUM } from './summary-statistics.ts';

export interface SummaryRow {
  row: number;
  /** Empty where only the numbers tell. */
  label: string;
  statistic: Statistic;
}

/** The rows from `start` up to `end`. */
export type Span = [start: number, end: number];

/** Compares a row with a statistic of other rows, to the digits that it shows. */
export class Checker {
  private readonly columns: NumberColumn[];
  private readonly leftOut: Set<number>;
  private readonly known = new Map<string, Expected | undefined>();

  constructor(columns: NumberColumn[], leftOut: SummaryRow[]) {
    this.columns = columns;
    this.leftOut = new Set(leftOut.map(({ row }) => row));
  }

  /** Counts of columns. Without a label it stops at the first that differs. */
  check({ row, label, statistic }: SummaryRow, span: Span) {
    const counts = { agreeing: 0, differing: 0 };
    for (const [j, column] of this.columns.entries()) {
      const value = column.values[row];
      const expected = Number.isNaN(value) ? undefined : this.expected(j, statistic, span);
      if (!expected) continue;
      const decimals = /\.(\d+)$/.exec(cellText(column, row))?.[1].length ?? 0;
      // The parts of a sum were rounded too.
      const parts = statistic === SUM && decimals > 0 ? Math.sqrt(expected.count) : 1;
      const slack = 0.51 * parts * 10 ** -decimals + (label ? 2e-3 : 1e-9) * Math.abs(value);
      const agrees = expected.values.some((own) => Math.abs(own - value) <= slack);
      // A zero or a group's constant proves nothing, and neither does a sum that is no larger than a part.
      if (value === expected.constant || (agrees && value === 0)) continue;
      if (agrees && !label && statistic === SUM && Math.abs(value) <= expected.largest) continue;
      counts[agrees ? 'agreeing' : 'differing']++;
      if (!agrees && !label) break;
    }
    return counts;
  }

  private expected(j: number, statistic: Statistic, [start, end]: Span): Expected | undefined {
    const key = `${j} ${start} ${end} ${statistic.name}`;
    if (this.known.has(key)) return this.known.get(key);
    const { values } = this.columns[j];
    const room = new Float64Array(end - start);
    let count = 0;
    for (let row = start; row < end; row++) {
      if (!Number.isNaN(values[row]) && !this.leftOut.has(row)) room[count++] = values[row];
    }
    const parts = room.subarray(0, count);
    const expected = {
      values: count < 2 ? [] : statistic.of(parts),
      count,
      constant: parts.every((part) => part === parts[0]) ? parts[0] : undefined,
      largest: parts.reduce((most, part) => Math.max(most, Math.abs(part)), 0),
    };
    return this.known.set(key, count < 2 ? undefined : expected).get(key);
  }
}

interface Expected {
  values: number[];
  count: number;
  /** The value that all the rows share, if they do. */
  constant: number | undefined;
  largest: number;
}
