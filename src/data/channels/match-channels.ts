/** Finds the channels of one file in another, whatever program has renamed them. */
import { listOf, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import type { NumberColumn, Table } from '../table.ts';

export type Channel = Pick<NumberColumn, 'name' | 'marker'>;

/** "CD3 (FITC-A)", or the name alone. */
export function channelTitle({ name, marker }: Channel): string {
  // Mass cytometers write a detector as "(Nd146)Di", whose brackets would be doubled.
  return marker && marker !== name
    ? `${marker} (${name.replace(/^\((\w+)\)(?=D[di]$)/, '$1')})`
    : name;
}

/** FlowJo writes "Comp-FITC-A :: CD3" or "<FITC-A>", and R turns hyphens into full stops. */
const COMPENSATED = /^(FJ)?Comp[-._ ]/i;

/** Punctuation parts words, except for the sign that ends CD4+ or CD4-. */
const wordsOf = (text: string): string[] =>
  text.toLowerCase().match(/[\p{L}\p{N}]+(\+|-(?=\s|$))?/gu) ?? [];

/** The detector and the marker, without case or punctuation. A marker that repeats the name is none. */
function identityOf({ name, marker }: Channel) {
  const [first, second = ''] = name.split('::');
  const detectorOf = (text: string) => spellingOf(text.trim().replace(COMPENSATED, ''));
  const detector = detectorOf(first) || name;
  const stain = (marker ?? second).trim();
  return { detector, written: first.trim(), stain: detectorOf(stain) === detector ? '' : stain };
}

/** Without case or punctuation, but 1.5 is not 15. */
const spellingOf = (text: string) =>
  wordsOf(text)
    .join(' ')
    .replace(/(?<!\d) | (?!\d)/g, '');

/** A count is no share: CD4 # is neither CD4 % nor CD4. R leaves full stops in place of any such sign. */
function sameMeasure(one: string, other: string): boolean {
  const signsOf = (text: string) =>
    text
      .match(/[%‰#<>≤≥\p{Sc}]/gu)
      ?.sort()
      .join('') ?? '';
  const [a, b] = [one, other].map((text) => signsOf(text.replace(/^<(.+)>/, '$1')));
  const isFromR = (text: string) => /^[\w.]+$/.test(text) && /\.\.|\.$|^X\./.test(text);
  return a === b || isFromR(one) || isFromR(other);
}

function sameWords(one: string, other: string): boolean {
  return (
    wordsOf(one).length > 0 && spellingOf(one) === spellingOf(other) && sameMeasure(one, other)
  );
}

/** On one detector, "CD3" is also "CD3 FITC", but neither "CD33" nor "CD3e". */
function sameMarker(one: string, other: string): boolean {
  const within = (few: string, many: string) =>
    wordsOf(few).every((word) => wordsOf(many).includes(word));
  return sameWords(one, other) || within(one, other) || within(other, one);
}

/** The column that holds the channel, or the reason why there is none. */
function findChannel(wanted: Channel, table: Table): NumberColumn | string {
  const { detector, written, stain } = identityOf(wanted);
  const title = quote(channelTitle(wanted));
  const columns = table.columns
    .filter((column) => column.kind === 'number')
    .map((column) => ({ column, ...identityOf(column) }));
  const clashes = (other: string) => stain !== '' && other !== '' && !sameMarker(stain, other);
  const onDetector = columns.filter(
    (other) => other.detector === detector && sameMeasure(other.written, written),
  );
  const agreeing = onDetector.filter((other) => !clashes(other.stain));

  const attempts = [
    agreeing.filter(({ column }) => column.name === wanted.name),
    agreeing.filter(
      ({ column }) => COMPENSATED.test(column.name) === COMPENSATED.test(wanted.name),
    ),
    agreeing,
    // Where only one file names both, the other's column may be named after the marker.
    columns.filter((other) => sameWords(stain || wanted.name, other.stain || other.column.name)),
  ];
  const only = attempts.find(({ length }) => length === 1);
  if (only) return only[0].column;

  const several = attempts.find(({ length }) => length > 1);
  if (several)
    return `${title} could be ${listOf(several.map(({ column }) => quote(column.name)))}`;
  if (onDetector.length > 0) return `${title} holds ${quote(onDetector[0].stain)} here`;
  const isText = table.columns.some(({ name }) => name === wanted.name);
  return `${title} ${isText ? 'holds text here' : 'is missing'}`;
}

/** The user's word on which of a file's columns holds a channel. */
export interface Match {
  channel: string;
  column: string;
}

/** Each wanted channel's column, or the reason why there is none. No column serves two. */
export function matchesOf(
  wanted: Channel[],
  table: Table,
  given: Match[] = [],
): (NumberColumn | string)[] {
  const free = table.columns.filter(({ name }) => !given.some(({ column }) => column === name));
  const found = wanted.map((channel) => {
    const match = given.find((one) => one.channel === channel.name);
    if (!match) return findChannel(channel, { ...table, columns: free });
    const column = table.columns.find(({ name }) => name === match.column);
    return column?.kind === 'number' ? column : `${quote(channelTitle(channel))} is missing`;
  });
  return found.map((column, i) => {
    const rival = found.indexOf(column);
    if (typeof column === 'string' || rival === i) return column;
    const both = listOf([wanted[rival], wanted[i]].map(({ name }) => quote(name)));
    return `${both} both match ${quote(column.name)}`;
  });
}

function checkAllFound(found: (NumberColumn | string)[]): NumberColumn[] {
  const faults = found.filter((column) => typeof column === 'string');
  if (faults.length === 0) return found.filter((column) => typeof column !== 'string');
  throw new InputError(
    `Its channels do not match: ${listOf(faults)}. Leave out the channel or the file.`,
  );
}

/** Each wanted channel's column. It refuses a table that lacks any, and names them all. */
export function findChannels(wanted: Channel[], table: Table): NumberColumn[] {
  return checkAllFound(matchesOf(wanted, table));
}

/**
 * The table with its channels under the wanted names, and a note of each that was renamed. It must
 * have all that are `needed`, and may lack any of the `others`.
 */
export function withChannels(
  table: Table,
  needed: Channel[],
  { others = [], given }: { others?: Channel[]; given?: Match[] } = {},
): Table {
  const wanted = [...needed, ...others];
  const found = matchesOf(wanted, table, given);
  checkAllFound(found.slice(0, needed.length));
  const renamed = new Map(
    found.flatMap((column, i) => (typeof column === 'string' ? [] : [[column.name, wanted[i]]])),
  );
  // A column that gives up its name to another stays, since it may spill into the wanted ones.
  const nameOf = (name: string) =>
    renamed.get(name)?.name ??
    (wanted.some((other) => other.name === name) ? `${name} (other)` : name);
  const { columns, notes, spillover } = table;
  if (columns.every(({ name }) => nameOf(name) === name)) return table;

  const pairs = [...renamed].flatMap(([from, { name }]) =>
    from === name ? [] : `${quote(from)} as ${quote(name)}`,
  );
  return {
    ...table,
    columns: columns.map((column) => ({ ...column, name: nameOf(column.name) })),
    notes: pairs.length > 0 ? [...notes, `Took ${listOf(pairs)}.`] : notes,
    spillover: spillover && { ...spillover, channels: spillover.channels.map(nameOf) },
  };
}
