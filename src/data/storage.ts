/** How an FCS file stores a channel, and the way between stored numbers and values. */
import { log10, pow } from '../numerics/elementary.ts';

/** A value is lowest × 10^(decades × stored / range). */
export interface Amplifier {
  decades: number;
  lowest: number;
  range: number;
}

export interface Storage {
  /** The n of its keywords, such as $PnN. */
  number: number;
  /** Unsigned integer, float or double. */
  type: 'I' | 'F' | 'D';
  bytes: number;
  /** $PnR, in stored numbers. */
  range: number | undefined;
  /** A linear channel's value is stored × step / gain. Only time has a step, and it has no gain. */
  step: number;
  gain: number;
  /** The amplifier whose output is stored. */
  log: Amplifier | undefined;
  /** One that the file names although the channel holds floats, which are read as they stand. */
  idleLog: Amplifier | undefined;
}

export function valueOfStored({ log, step, gain }: Storage, stored: number): number {
  return log ? log.lowest * pow(10, (log.decades * stored) / log.range) : (stored * step) / gain;
}

/** The nearest number that the channel's type can hold. */
export function storedOfValue({ type, log, step, gain }: Storage, value: number): number {
  const stored = log
    ? (log10(value / log.lowest) * log.range) / log.decades
    : (value * gain) / step;
  if (type === 'D') return stored;
  return type === 'I' ? Math.round(stored) : Math.fround(stored);
}
