/** How each column will be stored: as its file had it unless its values have changed. */
import { quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { type Storage, storedOfValue } from '../../storage.ts';
import type { NumberColumn } from '../../table.ts';

export interface Source extends Omit<NumberColumn, 'kind' | 'values'> {
  values: ArrayLike<number>;
}

export interface Channel {
  source: Source;
  storage: Storage;
  /** Whether it is stored and scaled as in the file that it came from. */
  isOriginal: boolean;
}

export function planChannels(columns: Source[], cluster?: Uint16Array): Channel[] {
  const originals = columns.map(({ storage, modified }) => (modified ? undefined : storage));
  const types = new Set(originals.map((storage) => storage?.type));
  const isIntact = columns.length > 0 && !types.has(undefined);
  const floats = columns.some(needsDouble) ? 'D' : 'F';
  // Not every reader takes integers of mixed or odd widths.
  const widest = Math.max(2, ...originals.map((one) => (one?.type === 'I' ? one.bytes : 0)));
  const bytesOf = { I: 2 ** Math.ceil(Math.log2(widest)), F: 4, D: 8 };

  const channels = columns.map((source, j): Channel => {
    const original = originals[j];
    // Floats are linear, so among them a logarithmic amplifier's output is decoded.
    if (!original || (!isIntact && original.log))
      return asValues(source, j + 1, floats, bytesOf[floats]);
    const type = isIntact ? original.type : floats;
    const storage = { ...original, number: j + 1, type, bytes: bytesOf[type] };
    return { source, storage, isOriginal: true };
  });
  if (!cluster) return channels;
  const { type = 'F', bytes = 4 } = channels.at(0)?.storage ?? {};
  const labels = { name: 'cluster', values: cluster };
  return [...channels, asValues(labels, channels.length + 1, type, bytes)];
}

/** Doubles stay so, and counts and identifiers keep every digit. */
function needsDouble({ storage, values }: Source): boolean {
  if (storage?.type === 'D') return true;
  for (let i = 0; i < values.length; i++) {
    const stored = storage?.type === 'I' ? storedOfValue(storage, values[i]) : values[i];
    if (Number.isSafeInteger(stored) && Math.fround(stored) !== stored) return true;
  }
  return false;
}

function asValues(source: Source, number: number, type: Storage['type'], bytes: number): Channel {
  const idleLog = source.storage?.log ?? source.storage?.idleLog;
  const linear = { step: 1, gain: 1, log: undefined, idleLog };
  const storage = { number, type, bytes, range: rangeOf(source, type), ...linear };
  return { source, storage, isOriginal: false };
}

/** Above every value, since some readers clip to it. One below it is the detector's limit, if any. */
function rangeOf({ name, values, limits, range }: Source, type: Storage['type']): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const value = type === 'D' ? values[i] : Math.fround(values[i]);
    if (Math.abs(value) === Infinity) {
      throw new InputError(`Column ${quote(name)} has numbers too large for FCS. Export CSV.`);
    }
    if (value > largest) largest = value;
  }
  const stated = limits?.highest === undefined ? (range ?? 0) : Math.floor(limits.highest) + 1;
  return largest < stated ? Math.ceil(stated) : Math.floor(largest) + 2;
}
