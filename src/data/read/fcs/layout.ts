import { listOf, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import type { Amplifier, Storage } from '../../storage.ts';
import type { NumberColumn } from '../../table.ts';
import { checkTableSize } from '../limits.ts';
import { damaged } from './faults.ts';
import type { Keywords } from './keywords.ts';

export interface Channel extends Pick<NumberColumn, 'marker' | 'role' | 'logDisplay'> {
  /** The detector, as written: possibly blank or repeated. */
  name: string;
  storage: Storage;
  /** Its place within an event. */
  offset: number;
  isTime: boolean;
}

/** How events are stored. */
export interface Layout {
  channels: Channel[];
  eventBytes: number;
  littleEndian: boolean;
  amplifiedFloats: boolean;
  notes: string[];
}

const EXPORT_AGAIN = 'Export it as FCS 3.1 list-mode data.';
const TIME = /^time( ?[([].*[)\]])?$/i;

const LONGEST_LABEL = 250;
/** By the values of $PnTYPE in FCS 3.2. */
const ROLES = new Map<string, NumberColumn['role']>([
  ['forward scatter', 'scatter'],
  ['side scatter', 'scatter'],
  ['electronic volume', 'scatter'],
  ['raw fluorescence', 'raw'],
  ['unmixed fluorescence', 'unmixed'],
  ['time', 'record'],
  ['index', 'record'],
  ['classification', 'record'],
]);
/** Where our writer keeps the $PnE of a channel that it stores as floats: P1AMPLIFIER, and so on. */
export const AMPLIFIER_SUFFIX = 'AMPLIFIER';

export function layoutOf(keywords: Keywords, decodeFloats = false): Layout {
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
    const channel = { ...channelOf(keywords, j + 1, decodeFloats, notes), offset: eventBytes };
    eventBytes += channel.storage.bytes;
    return channel;
  });
  const aboutFloats = floatNotes(channels, keywords);
  notes.push(...aboutFloats);
  const amplifiedFloats = aboutFloats.length > 0;
  return { channels, eventBytes, amplifiedFloats, littleEndian: isLittleEndian(keywords), notes };
}

function floatNotes(channels: Channel[], keywords: Keywords): string[] {
  const amplified = channels.filter(
    ({ storage: { type, number }, isTime }) =>
      type !== 'I' && !isTime && amplifierOf(keywords.text(`$P${number}E`)),
  );
  if (amplified.length === 0) return [];
  const names = listOf(amplified.map(({ name }) => quote(name)));
  return [
    amplified[0].storage.log
      ? `Applied the logarithmic amplifier ($PnE) to the floating-point values of ${names}.`
      : `Read ${names} as stored, since a logarithmic amplifier ($PnE) does not apply to floating-point values. --decode-floats applies it.`,
  ];
}

function isLittleEndian(keywords: Keywords): boolean {
  const order = keywords.text('$BYTEORD');
  if (!order) throw damaged('It does not state its byte order ($BYTEORD)');
  const digits = order.replace(/[\s,]/g, '');
  if (digits && '12345678'.startsWith(digits)) return true;
  if (digits && '87654321'.endsWith(digits)) return false;
  throw new InputError(`Its byte order ${quote(order)} is not supported. ${EXPORT_AGAIN}`);
}

function channelOf(
  keywords: Keywords,
  n: number,
  decodeFloats: boolean,
  notes: string[],
): Omit<Channel, 'offset'> {
  const label = (key: string) => {
    const text = keywords.text(key)?.replace(/\s+/g, ' ').normalize();
    if (text && text.length > LONGEST_LABEL)
      notes.push(`Kept the first ${LONGEST_LABEL} characters of ${key}.`);
    return text?.slice(0, LONGEST_LABEL).trim();
  };
  const factor = (key: string) => {
    const text = keywords.text(key);
    const value = keywords.positive(key);
    if (text && !value) notes.push(`Ignored ${key}, since ${quote(text)} is no positive number.`);
    return value ?? 1;
  };
  const name = label(`$P${n}N`) ?? '';
  const marker = label(`$P${n}S`);
  const purpose = label(`$P${n}TYPE`)?.toLowerCase().replaceAll('_', ' ') ?? '';
  const isTime = TIME.test(name) || purpose === 'time';
  const { type, bytes } = typeOf(keywords, n);
  const range = keywords.positive(`$P${n}R`);

  const stated = isTime ? undefined : amplifierOf(keywords.text(`$P${n}E`), range);
  // FCS 3.1 stores floats linearly. Programs that decode integers often leave $PnE behind.
  const isCoded = type === 'I' || decodeFloats;
  const log = isCoded ? stated : undefined;
  if (log && !range) throw damaged(`Channel ${n} is logarithmic but has no range ($P${n}R)`);
  const decoded = amplifierOf(keywords.text(`P${n}${AMPLIFIER_SUFFIX}`), range);
  const idleLog = log || type === 'I' ? undefined : (stated ?? decoded);
  const isDivided = !isCoded && keywords.text('FLOWCORE_FCSPNGTRANSFORM') !== undefined;
  const gain = isTime || stated || isDivided ? 1 : factor(`$P${n}G`);
  const step = isTime ? factor('$TIMESTEP') : 1;

  // MACSQuant states its display only in FCS 3.1.
  const display = keywords.text(`$P${n}D`);
  const isShownLog = display
    ? /^log/i.test(display)
    : /MACSQuant/i.test(keywords.text('$CYT') ?? '');
  return {
    name,
    marker: marker === name ? undefined : marker,
    role: ROLES.get(purpose),
    logDisplay: type !== 'I' && isShownLog,
    storage: { number: n, type, bytes, range, step, gain, log, idleLog },
    isTime,
  };
}

function typeOf(keywords: Keywords, n: number): Pick<Storage, 'type' | 'bytes'> {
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

function amplifierOf(text = '', range = 0): Amplifier | undefined {
  const parts = text.split(',').map((part) => part.trim());
  // Four parts are two numbers with decimal commas.
  const numbers = parts.length === 4 ? [0, 2].map((i) => `${parts[i]}.${parts[i + 1]}`) : parts;
  const [decades, lowest] = numbers.map(Number);
  return decades > 0 ? { decades, lowest: lowest > 0 ? lowest : 1, range } : undefined;
}
