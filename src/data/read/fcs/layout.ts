import { quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { checkTableSize } from '../limits.ts';
import { damaged } from './faults.ts';
import type { Keywords } from './keywords.ts';

export interface Channel {
  /** The detector, as written: possibly blank or repeated. */
  name: string;
  marker: string | undefined;
  /** Unsigned integer, float or double. */
  type: 'I' | 'F' | 'D';
  /** Its place within an event, and its width. */
  offset: number;
  bytes: number;
  range: number | undefined;
  isTime: boolean;
  /** A linear channel's value is stored × step / gain. Only time has a step, and it has no gain. */
  step: number;
  gain: number;
  /** A logarithmic one's is lowest × 10^(decades × stored / range). */
  log: { decades: number; lowest: number; range: number } | undefined;
}

/** How events are stored. */
export interface Layout {
  channels: Channel[];
  eventBytes: number;
  littleEndian: boolean;
  notes: string[];
}

const EXPORT_AGAIN = 'Export it as FCS 3.1 list-mode data.';
const TIME = /^time( ?[([].*[)\]])?$/i;

export function layoutOf(keywords: Keywords): Layout {
  const mode = keywords.text('$MODE')?.toUpperCase() ?? 'L';
  if (mode !== 'L') {
    throw new InputError(`It holds histograms ($MODE ${quote(mode)}), not events. ${EXPORT_AGAIN}`);
  }
  const count = keywords.whole('$PAR');
  if (!count) throw damaged('It does not state its number of channels ($PAR)');
  checkTableSize(1, count);

  const notes: string[] = [];
  let eventBytes = 0;
  const channels = Array.from({ length: count }, (_, j) => {
    const channel = channelOf(keywords, j + 1, eventBytes, notes);
    eventBytes += channel.bytes;
    return channel;
  });
  return { channels, eventBytes, littleEndian: isLittleEndian(keywords), notes };
}

function isLittleEndian(keywords: Keywords): boolean {
  const order = keywords.text('$BYTEORD');
  if (!order) throw damaged('It does not state its byte order ($BYTEORD)');
  const digits = order.replace(/[\s,]/g, '');
  if (digits && '12345678'.startsWith(digits)) return true;
  if (digits && '87654321'.endsWith(digits)) return false;
  throw new InputError(`Its byte order ${quote(order)} is not supported. ${EXPORT_AGAIN}`);
}

function channelOf(keywords: Keywords, n: number, offset: number, notes: string[]): Channel {
  const label = (key: string) => keywords.text(key)?.replace(/\s+/g, ' ').normalize();
  const name = label(`$P${n}N`) ?? '';
  const marker = label(`$P${n}S`);
  const range = keywords.positive(`$P${n}R`);
  const isTime = TIME.test(name) || label(`$P${n}TYPE`)?.toLowerCase() === 'time';
  const factor = (key: string) => {
    const text = keywords.text(key);
    const value = keywords.positive(key);
    if (text && !value) notes.push(`Ignored ${key}, since ${quote(text)} is no positive number.`);
    return value ?? 1;
  };
  return {
    name,
    marker: marker === name ? undefined : marker,
    ...storageOf(keywords, n),
    offset,
    range,
    isTime,
    step: isTime ? factor('$TIMESTEP') : 1,
    gain: isTime ? 1 : factor(`$P${n}G`),
    log: isTime ? undefined : amplifierOf(keywords, n, range),
  };
}

function storageOf(keywords: Keywords, n: number): Pick<Channel, 'type' | 'bytes'> {
  const type = (keywords.text(`$P${n}DATATYPE`) ?? keywords.text('$DATATYPE'))?.toUpperCase();
  if (type === 'A') {
    throw new InputError(`Its events are stored as text ($DATATYPE A). ${EXPORT_AGAIN}`);
  }
  if (type !== 'I' && type !== 'F' && type !== 'D') {
    throw damaged(`Channel ${n} has no known type ($DATATYPE)`);
  }
  const bits = keywords.whole(`$P${n}B`);
  if (!bits) throw damaged(`Channel ${n} has no width ($P${n}B)`);
  const fits = type === 'I' ? bits % 8 === 0 && bits <= 64 : bits === (type === 'F' ? 32 : 64);
  if (!fits) {
    throw new InputError(
      `Channel ${n} has ${bits}-bit values of type ${type}, which are not supported. ${EXPORT_AGAIN}`,
    );
  }
  return { type, bytes: bits / 8 };
}

function amplifierOf(keywords: Keywords, n: number, range: number | undefined): Channel['log'] {
  const parts = (keywords.text(`$P${n}E`) ?? '').split(',').map((part) => part.trim());
  // Four parts are two numbers with decimal commas.
  const numbers = parts.length === 4 ? [0, 2].map((i) => `${parts[i]}.${parts[i + 1]}`) : parts;
  const [decades, lowest] = numbers.map(Number);
  if (!(decades > 0)) return undefined;
  if (!range) throw damaged(`Channel ${n} is logarithmic but has no range ($P${n}R)`);
  return { decades, lowest: lowest > 0 ? lowest : 1, range };
}
