/** Results are printed as Markdown tables, ready for docs/performance.md. */

export function heading(title: string, columns: string[]): void {
  console.log(`\n### ${title}\n`);
  line(...columns);
  line(...columns.map(() => '---'));
}

export function line(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function time(seconds: number | undefined): string {
  if (seconds === undefined) return '–';
  return seconds < 1
    ? `${Number((1000 * seconds).toPrecision(3))} ms`
    : `${seconds.toPrecision(3)} s`;
}

export function ratio(top: number | undefined, bottom: number | undefined): string {
  return top === undefined || bottom === undefined
    ? '–'
    : `${Number((top / bottom).toPrecision(3))} ×`;
}

export function whole(value: number): string {
  return Number.isFinite(value) ? Math.round(value).toLocaleString('en') : 'no model';
}
