import { inTurn } from '../study/pooling.ts';

export function print(text: string): void {
  process.stdout.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

/** Unlike process.exit(), this lets what is still in a pipe drain. */
export function refuseOnTerminal(message: string): void {
  process.stderr.write(`skewmix: ${printable(message)}\n`);
  process.exitCode = 2;
}

/** On one line, and without the control characters by which a file could steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** Shows how far `work` has come, if someone is watching, and wipes the line afterwards. */
export async function withProgress<Result>(
  activity: string,
  work: (onProgress: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => {});
  let shown = -1;
  try {
    return await work((fraction) => {
      const percent = Math.floor(100 * fraction);
      if (percent !== shown) process.stderr.write(`\r\x1b[K${activity} ${percent}%`);
      shown = percent;
    });
  } finally {
    process.stderr.write('\r\x1b[K');
  }
}

export function eachWithProgress<Result>(
  activity: string,
  items: readonly unknown[],
  work: (index: number) => Promise<Result>,
): Promise<Result[]> {
  return inTurn(activity, items, work, withProgress);
}

/** Aligns cells in columns: text to the left and the rest to the right. `textColumns` counts the first ones, or marks each. */
export function aligned(rows: string[][], textColumns: number | boolean[] = 1): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, j) => cells.reduce((w, row) => Math.max(w, row[j].length), 0));
  const pad = (cell: string, j: number) =>
    (Array.isArray(textColumns) ? textColumns[j] : j < textColumns)
      ? cell.padEnd(widths[j])
      : cell.padStart(widths[j]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

export function wrap(paragraph: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
