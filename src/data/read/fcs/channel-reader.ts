import { isMassChannel } from '../../channels/roles.ts';
import { valueOfStored } from '../../storage.ts';
import type { NumberColumn, Numbers } from '../../table.ts';
import type { Channel, Layout } from './layout.ts';

/** Below this, the top unit of a float channel's range is a stretch of real values. */
const LEAST_DETECTOR_RANGE = 1024;
/** Values this many times the stated range show that it means nothing. */
const MOST_OVERSHOOT = 10;

/** Collects one channel's scaled values from blocks of whole events. */
export class ChannelReader {
  /** Values that were infinite or not numbers, and count as missing. */
  unusable = 0;
  private readonly channel: Channel;
  private readonly layout: Layout;
  private readonly values: Numbers;
  /** An integer's bits from here up are flags or noise. */
  private readonly modulus: number;
  private readonly isScaled: boolean;

  constructor(channel: Channel, layout: Layout, events: number) {
    const { type, bytes, range = Infinity, step, gain, log } = channel.storage;
    this.channel = channel;
    this.layout = layout;
    this.modulus = 2 ** Math.min(8 * bytes, Math.max(0, Math.ceil(Math.log2(range))));
    this.isScaled = log !== undefined || step !== 1 || gain !== 1;
    const fitsSingle = type === 'F' || (type === 'I' && this.modulus <= 2 ** 24);
    this.values = new (fitsSingle && !this.isScaled ? Float32Array : Float64Array)(events);
  }

  add(block: DataView, firstEvent: number): void {
    const { eventBytes, littleEndian } = this.layout;
    const { offset, storage } = this.channel;
    const { type, bytes } = storage;
    const out = this.values.subarray(firstEvent, firstEvent + block.byteLength / eventBytes);
    if (type === 'F') readFloats(block, offset, eventBytes, littleEndian, out);
    else if (type === 'D') readDoubles(block, offset, eventBytes, littleEndian, out);
    else readIntegers(block, offset, eventBytes, littleEndian, out, bytes, this.modulus);

    if (this.isScaled) for (let i = 0; i < out.length; i++) out[i] = this.scale(out[i]);
    if (type !== 'I' || this.isScaled) this.unusable += blankUnusable(out);
  }

  finish(name: string): NumberColumn {
    const { marker, role, logDisplay, storage } = this.channel;
    const decodedTop = this.decodedTop();
    const top = decodedTop ?? storage.range;
    const limits = this.limits(top);
    const range = top && this.scale(top);
    return {
      kind: 'number',
      name,
      values: narrowed(this.values),
      storage: { ...storage, range: top },
      ...(marker && { marker }),
      ...(role && { role }),
      ...(limits && { limits }),
      ...(range && !exceeds(this.values, MOST_OVERSHOOT * range) && { range }),
      ...((storage.log || decodedTop) && { logAmplified: true }),
      ...(logDisplay && !decodedTop && { logDisplay }),
    };
  }

  private scale(stored: number): number {
    return valueOfStored(this.channel.storage, stored);
  }

  /** The top of a logarithmic amplifier's scale, where floats are its decoded output. Whole numbers are not. */
  private decodedTop(): number | undefined {
    const { idleLog, range = Infinity } = this.channel.storage;
    if (!idleLog) return undefined;
    const isCode = (value: number) => Number.isInteger(value) && value <= range;
    if (this.values.every(isCode)) return undefined;
    const top = idleLog.lowest * 10 ** idleLog.decades;
    return Number.isFinite(top) ? top : undefined;
  }

  private limits(range: number | undefined): NumberColumn['limits'] {
    const { name, isTime, storage } = this.channel;
    const { type } = storage;
    // Mass cytometers count ions: zero is signal, and the range is only a hint for display.
    if (!range || isTime || isMassChannel(name)) return undefined;
    if (type === 'I') {
      const top = Math.min(Math.ceil(range), this.modulus) - 1;
      return { lowest: this.scale(0), highest: this.scale(top) };
    }
    if (range < LEAST_DETECTOR_RANGE) return undefined;
    // A range that floats pass through without piling up is no limit of the detector.
    const highest = this.scale(range - 1);
    const isLimit = !exceeds(this.values, this.scale(range)) || this.values.includes(highest);
    return isLimit ? { highest } : undefined;
  }
}

function readFloats(block: DataView, at: number, stride: number, little: boolean, out: Numbers) {
  for (let i = 0; i < out.length; i++) out[i] = block.getFloat32(at + i * stride, little);
}

function readDoubles(block: DataView, at: number, stride: number, little: boolean, out: Numbers) {
  for (let i = 0; i < out.length; i++) out[i] = block.getFloat64(at + i * stride, little);
}

/** Byte by byte, which serves every width, and masks before a wide value can be rounded. */
function readIntegers(
  block: DataView,
  at: number,
  stride: number,
  little: boolean,
  out: Numbers,
  bytes: number,
  modulus: number,
) {
  const bits = Math.round(Math.log2(modulus));
  for (let byte = 0; 8 * byte < bits; byte++) {
    const first = at + (little ? byte : bytes - 1 - byte);
    const mask = (1 << Math.min(8, bits - 8 * byte)) - 1;
    const weight = 256 ** byte;
    for (let i = 0; i < out.length; i++) {
      out[i] += weight * (block.getUint8(first + i * stride) & mask);
    }
  }
}

function blankUnusable(values: Numbers): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    values[i] = NaN;
    count++;
  }
  return count;
}

function exceeds(values: Numbers, bound: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] > bound) return true;
  return false;
}

/** In half the memory, if that changes no value. */
function narrowed(values: Numbers): Numbers {
  if (values instanceof Float32Array) return values;
  const isExact = values.every((value) => Object.is(Math.fround(value), value));
  return isExact ? new Float32Array(values) : values;
}
