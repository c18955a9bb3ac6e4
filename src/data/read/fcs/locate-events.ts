import { countOf, formatCount, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { bytesOf } from '../blocks.ts';
import type { DataSet, Segment } from './data-sets.ts';
import { cutShort, damaged } from './faults.ts';

/** Of the bytes after the stated events, this many are looked at. */
const PADDING_SAMPLE = 1 << 16;
const BLANK = 0x20;

const lengthOf = ([first, last]: Segment) => last - first + 1;

/** The header and the keywords both say where the events are, $TOT counts them, and any may be wrong. */
export async function locateEvents(
  file: Blob,
  { origin, text, data, keywords }: DataSet,
  eventBytes: number,
): Promise<{ start: number; events: number; notes: string[] }> {
  const stated = keywords.whole('$TOT');
  const byKeywords: Segment = [keywords.whole('$BEGINDATA') ?? 0, keywords.whole('$ENDDATA') ?? 0];
  const given = [data, byKeywords].filter(([first, last]) => first > 0 && last >= first);
  const candidates = given.filter(([first, last]) => first > text[1] || last < text[0]);

  const framed = (segment: Segment) => Math.floor(lengthOf(segment) / eventBytes);
  // An end one byte too far is common.
  const holds = (segment: Segment, events: number) =>
    events > 0 && [0, 1].includes(lengthOf(segment) - events * eventBytes);

  async function isPadded([first, last]: Segment, events: number): Promise<boolean> {
    const from = origin + first + events * eventBytes;
    const to = Math.min(origin + last + 1, from + PADDING_SAMPLE, file.size);
    if (from >= to) return false;
    const spare = await bytesOf(file, from, to);
    return spare.every((byte) => byte === 0) || spare.every((byte) => byte === BLANK);
  }

  async function choose(): Promise<{ segment: Segment; events: number; note?: string }> {
    if (stated !== undefined) {
      const exact = candidates.find((segment) => holds(segment, stated));
      if (exact) return { segment: exact, events: stated };
      for (const segment of candidates) {
        if (!(await isPadded(segment, stated))) continue;
        if (stated === 0) throw noEvents();
        const spare = countOf(lengthOf(segment) - stated * eventBytes, 'empty byte');
        return { segment, events: stated, note: `Skipped ${spare} after the last event.` };
      }
    }
    const whole = candidates.find((segment) => holds(segment, framed(segment)));
    if (whole) {
      // FCS 2.0 need not state the number of events.
      const written = keywords.text('$TOT');
      const events = framed(whole);
      const note =
        written &&
        `$TOT gives the number of events as ${quote(written)}, but the data hold ${formatCount(events)}. Read all of those.`;
      return { segment: whole, events, note };
    }
    if (stated === 0 && !candidates.some(framed)) throw noEvents();
    if (candidates.length === 0) throw damaged('It does not say where its events are');
    const events = stated ? countOf(stated, 'event') : 'whole events';
    throw damaged(
      `Its ${formatCount(lengthOf(candidates[0]))} bytes of data are not ${events} of ${countOf(eventBytes, 'byte')}`,
    );
  }

  const { segment, events, note } = await choose();
  const start = origin + segment[0];
  const end = start + events * eventBytes;
  if (end > file.size) throw cutShort(file, 'events', end);
  const notes = note ? [note] : [];
  if (given.some(([first, last]) => first !== segment[0] || last !== segment[1])) {
    notes.push(
      `The header and the keywords disagree on where the events are; followed the ${segment === data ? 'header' : 'keywords'}.`,
    );
  }
  return { start, events, notes };
}

const noEvents = () => new InputError('It holds no events. Choose another sample.');
