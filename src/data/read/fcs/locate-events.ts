import { countOf, formatCount } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import type { DataSet, Segment } from './data-sets.ts';
import { cutShort, damaged } from './faults.ts';

/** The header and the keywords both say where the events are, and either may be wrong. */
export function locateEvents(
  file: Blob,
  { origin, text, data, keywords }: DataSet,
  eventBytes: number,
): { start: number; events: number; notes: string[] } {
  const stated = keywords.whole('$TOT');
  if (stated === 0) throw new InputError('It holds no events. Choose another sample.');

  const byKeywords: Segment = [keywords.whole('$BEGINDATA') ?? 0, keywords.whole('$ENDDATA') ?? 0];
  const given = [data, byKeywords].filter(([first, last]) => first > 0 && last >= first);
  const candidates = given.filter(([first, last]) => first > text[1] || last < text[0]);
  if (candidates.length === 0) throw damaged('It does not say where its events are');

  // FCS 2.0 need not state the number of events. An end one byte too far is common.
  const lengthOf = ([first, last]: Segment) => last - first + 1;
  const eventsIn = (segment: Segment) => stated ?? Math.floor(lengthOf(segment) / eventBytes);
  const chosen = candidates.find((segment) => {
    const spare = lengthOf(segment) - eventsIn(segment) * eventBytes;
    return eventsIn(segment) > 0 && (spare === 0 || spare === 1);
  });
  if (!chosen) {
    const events = stated === undefined ? 'whole events' : countOf(stated, 'event');
    throw damaged(
      `Its ${formatCount(lengthOf(candidates[0]))} bytes of data are not ${events} of ${countOf(eventBytes, 'byte')}`,
    );
  }

  const start = origin + chosen[0];
  const events = eventsIn(chosen);
  const end = start + events * eventBytes;
  if (end > file.size) throw cutShort(file, 'events', end);
  const agree = given.every(([first, last]) => first === chosen[0] && last === chosen[1]);
  const note = `The header and the keywords disagree on where the events are; followed the ${chosen === data ? 'header' : 'keywords'}.`;
  return { start, events, notes: agree ? [] : [note] };
}
