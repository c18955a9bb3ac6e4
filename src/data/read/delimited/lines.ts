import { countOf, listOf } from '../../format.ts';

/** Lines that got the same treatment. */
export class Lines {
  count = 0;
  private readonly first: string[] = [];

  add(line: number): void {
    if (this.count++ < 5) this.first.push(String(line));
  }

  note(before: string, noun: string, after = '', cure = ''): string[] {
    if (this.count === 0) return [];
    const lines = `line${this.count > 1 ? 's' : ''} ${listOf(this.first, this.count)}`;
    return [`${before} ${countOf(this.count, noun)}${after} (${lines}).${cure && ` ${cure}`}`];
  }
}

/** The line of each row of data. Only the rows that do not follow on from the last are stored. */
export class RowLines {
  rows = 0;
  private readonly starts: { row: number; line: number }[] = [];
  private nextLine = 0;

  /** So many rows, on consecutive lines. */
  add(line: number, rows = 1): void {
    if (rows === 0) return;
    if (line !== this.nextLine) this.starts.push({ row: this.rows, line });
    this.rows += rows;
    this.nextLine = line + rows;
  }

  /** Of rows in ascending order. */
  linesOf(rows: number[]): number[] {
    let at = 0;
    return rows.map((row) => {
      while (this.starts[at + 1]?.row <= row) at++;
      return this.starts[at].line + row - this.starts[at].row;
    });
  }

  /** The first row below the last gap, if there is one. */
  get lastBlock(): number | undefined {
    return this.starts.at(-1)?.row || undefined;
  }
}
