/** Plotly would read milliseconds in the local time zone, but takes a date in words as it stands. */
const LATEST = 8.64e15;

/** Null if there is no such date. */
export function dateWords(milliseconds: number): string | null {
  if (!(Math.abs(milliseconds) <= LATEST)) return null;
  return new Date(milliseconds).toISOString().replace('T', ' ').replace('Z', '');
}

/** Plotly leaves out the end of a time where that is zero. */
export function millisecondsOf(words: string): number {
  const [day, time = '00:00'] = words.split(' ');
  return Date.parse(`${day}T${time.includes(':') ? time : `${time}:00`}Z`);
}
