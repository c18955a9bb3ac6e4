const UNITS = ['kB', 'MB', 'GB', 'TB'];

export function formatBytes(bytes: number): string {
  const step = Math.max(
    0,
    UNITS.findLastIndex((_, k) => bytes >= 999.5 * 1000 ** k),
  );
  const size = bytes / 1000 ** (step + 1);
  return `${size < 10 ? Math.max(0.1, Number(size.toFixed(1))) : Math.round(size)} ${UNITS[step]}`;
}
