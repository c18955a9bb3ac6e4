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

const targets: string[][] = [];

/** Notes a figure for the closing table. `value` is undefined where a peer is not installed. */
export function target(
  measure: string,
  value: number | undefined,
  goal: { least: number } | { most: number },
  unit: string,
  peer = '',
): void {
  const isLeast = 'least' in goal;
  const limit = isLeast ? goal.least : goal.most;
  const known = value !== undefined && Number.isFinite(value);
  const met = known && (isLeast ? value >= limit : value <= limit);
  targets.push([
    measure,
    known ? `${Number(value.toPrecision(3))} ${unit}` : '–',
    peer,
    `${isLeast ? 'at least' : 'at most'} ${limit} ${unit}`,
    known ? (met ? 'yes' : '**no**') : '–',
  ]);
}

export function printTargets(): void {
  if (targets.length === 0) return;
  heading('Targets', ['Measure', 'Figure', 'Ours and the peer', 'Target', 'Met']);
  for (const cells of targets) line(...cells);
}

/** The figure is the peer's time over ours where a least is asked for, and ours over the peer's otherwise. */
export function targetAgainst(
  measure: string,
  ours: number,
  peer: number | undefined,
  goal: { least: number } | { most: number },
): void {
  const value = peer ? ('least' in goal ? peer / ours : ours / peer) : undefined;
  target(measure, value, goal, '×', `${time(ours)} and ${time(peer)}`);
}
