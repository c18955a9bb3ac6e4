import { countOf, formatCount } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { bytesOf } from '../blocks.ts';
import { cutShort, damaged } from './faults.ts';
import { type Keywords, parseKeywords, parseSupplement } from './keywords.ts';

/** The first and the last byte, counted from the data set's header. */
export type Segment = [first: number, last: number];

export interface DataSet {
  /** Where its header is in the file. */
  origin: number;
  text: Segment;
  /** Where the header says that the events are. */
  data: Segment;
  keywords: Keywords;
  /** Of the keywords, supplemental ones included. */
  textBytes: number;
}

export const HEADER_BYTES = 58;
const LONGEST_TEXT = 1 << 24;
/** Above the 1,536 wells of the largest plates. */
const MOST_DATA_SETS = 5000;

/** Follows the chain of data sets. A broken link ends it, and spares those before it. */
export async function listDataSets(file: Blob): Promise<{ dataSets: DataSet[]; notes: string[] }> {
  const dataSets = [await readDataSet(file, 0)];
  let bytesRead = 0;
  while (dataSets.length < MOST_DATA_SETS) {
    const { origin, keywords, textBytes } = dataSets[dataSets.length - 1];
    const step = keywords.whole('$NEXTDATA');
    if (!step) return { dataSets, notes: [] };
    bytesRead += textBytes;
    try {
      // Or a small file could have the same keywords parsed thousands of times.
      if (bytesRead > file.size) throw damaged('Its data sets overlap');
      dataSets.push(await readDataSet(file, origin + step));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const note = `Data set ${dataSets.length + 1} is announced, but is missing or damaged.`;
      return { dataSets, notes: [note] };
    }
  }
  const note = `Only the first ${formatCount(MOST_DATA_SETS)} data sets can be chosen.`;
  return { dataSets, notes: [note] };
}

async function readDataSet(file: Blob, origin: number): Promise<DataSet> {
  if (origin + HEADER_BYTES > file.size) throw cutShort(file, 'offsets', origin + HEADER_BYTES);
  const header = String.fromCharCode(...(await bytesOf(file, origin, origin + HEADER_BYTES)));
  if (!/^FCS[23]\.\d/.test(header)) {
    throw new InputError('It is not of FCS version 2.0 to 3.2. Export it as FCS 3.1.');
  }
  const offset = (at: number) => Number(/^\s*(\d+)\s*$/.exec(header.slice(at, at + 8))?.[1] ?? 0);
  const text: Segment = [offset(10), offset(18)];
  if (!isPlausibleText(text)) throw damaged('Its header does not say where the keywords are');
  if (origin + text[1] > file.size) throw cutShort(file, 'keywords', origin + text[1]);

  const segment = await bytesOf(file, origin + text[0], origin + text[1] + 1);
  const keywords = parseKeywords(segment);
  let textBytes = segment.length;
  const extra: Segment = [keywords.whole('$BEGINSTEXT') ?? 0, keywords.whole('$ENDSTEXT') ?? 0];
  if (isPlausibleText(extra) && extra[0] !== text[0] && origin + extra[1] <= file.size) {
    const supplement = await bytesOf(file, origin + extra[0], origin + extra[1] + 1);
    textBytes += supplement.length;
    keywords.supplement(parseSupplement(supplement, segment[0]));
  }
  return { origin, text, data: [offset(26), offset(34)], keywords, textBytes };
}

const isPlausibleText = ([first, last]: Segment) =>
  first >= HEADER_BYTES && last > first && last - first < LONGEST_TEXT;

/** Led by its number, since the wells of a plate may have all their keywords alike. */
export function describeDataSet({ keywords }: DataSet, position: number): string {
  const well = keywords.text('$WELLID') ?? keywords.text('WELL ID') ?? keywords.text('$LOCATIONID');
  const events = keywords.whole('$TOT');
  const channels = keywords.whole('$PAR');
  const facts = [
    well && `well ${well.slice(0, 20)}`,
    events !== undefined && countOf(events, 'event'),
    channels !== undefined && countOf(channels, 'channel'),
  ];
  return `${position + 1}: ${facts.filter(Boolean).join(', ')}`;
}
