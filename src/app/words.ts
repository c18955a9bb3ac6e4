/** A share as a percentage, with enough digits that a rare cluster never reads as zero. */
export function percent(share: number): string {
  if (Number.isNaN(share)) return '–';
  const value = 100 * share;
  return `${value > 0 && value < 0.1 ? value.toPrecision(1) : value.toFixed(1)}%`;
}

/** With fixed decimals, for numbers that are compared by their differences, such as BIC. */
export function fixed(value: number, decimals: number): string {
  if (Number.isNaN(value)) return '–';
  return value
    .toLocaleString('en-US', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      signDisplay: 'negative',
    })
    .replace('-', '−');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
