import { quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import { uniqueNames } from '../read/names.ts';
import type { NumberColumn, Table } from '../table.ts';
import { fcsHead } from './fcs-head.ts';

interface Channel extends Pick<NumberColumn, 'name' | 'marker' | 'limits'> {
  values: ArrayLike<number>;
}

const CHUNK_BYTES = 1 << 22;
/** The first that no value holds is used, since readers disagree about escapes. */
const DELIMITERS = ['|', '/', '\\'];

/**
 * An FCS 3.1 file of the table's columns of numbers, as 32-bit floats, with `cluster` (0 for an
 * event left out) as a last channel. The table's spillover matrix goes along, so its values must be
 * uncompensated if it has one. No keyword of the original file is copied: they can name patients.
 */
export function* fcsChunks(table: Table, cluster?: Uint16Array): Iterable<Uint8Array> {
  const channels: Channel[] = table.columns.filter((column) => column.kind === 'number');
  if (cluster) channels.push({ name: 'cluster', values: cluster });
  const tokens = Object.entries(keywordsOf(table, channels)).flat();
  // No value keeps a control character.
  const delimiter =
    DELIMITERS.find((mark) => !tokens.some((token) => token.includes(mark))) ?? '\f';
  yield* fcsHead(tokens, delimiter, 4 * channels.length * table.rows);

  const step = Math.ceil(CHUNK_BYTES / (4 * channels.length));
  for (let first = 0; first < table.rows; first += step) {
    yield eventsOf(channels, first, Math.min(step, table.rows - first));
  }
  // Zeros in place of the checksum say that there is none.
  yield new TextEncoder().encode('00000000');
}

function keywordsOf({ rows, spillover }: Table, channels: Channel[]): Record<string, string> {
  // Commas would break the list of names in the spillover matrix.
  const { names } = uniqueNames(channels.map(({ name }) => oneLine(name.replaceAll(',', ' '))));
  const keywords: Record<string, string> = {
    $BEGINANALYSIS: '0',
    $ENDANALYSIS: '0',
    $BEGINSTEXT: '0',
    $ENDSTEXT: '0',
    $NEXTDATA: '0',
    $BYTEORD: '1,2,3,4',
    $DATATYPE: 'F',
    $MODE: 'L',
    $PAR: String(channels.length),
    $TOT: String(rows),
    $ORIGINALITY: 'DataModified',
  };
  // Times were scaled when they were read.
  if (names.some((name) => /^time$/i.test(name))) keywords.$TIMESTEP = '1';
  channels.forEach((channel, j) => {
    const marker = oneLine(channel.marker ?? '');
    keywords[`$P${j + 1}N`] = names[j];
    if (marker) keywords[`$P${j + 1}S`] = marker;
    keywords[`$P${j + 1}B`] = '32';
    keywords[`$P${j + 1}E`] = '0,0';
    keywords[`$P${j + 1}R`] = String(rangeOf(channel));
  });
  if (spillover) {
    const listed = spillover.channels.map(
      (c) => names[channels.findIndex(({ name }) => name === c)],
    );
    keywords.$SPILLOVER = [listed.length, ...listed, ...spillover.matrix.flat()].join(',');
  }
  return keywords;
}

const oneLine = (text: string) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

/** Above every value, since some readers clip to it. One below it is the detector's limit, if any. */
function rangeOf({ name, values, limits }: Channel): bigint {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const value = Math.fround(values[i]);
    if (Math.abs(value) === Infinity) {
      throw new InputError(`Column ${quote(name)} has numbers too large for FCS. Export CSV.`);
    }
    if (value > largest) largest = value;
  }
  const limit = Math.floor(limits?.highest ?? -1);
  return largest < limit + 1 ? BigInt(limit) + 1n : BigInt(Math.floor(largest)) + 2n;
}

function eventsOf(channels: Channel[], first: number, count: number): Uint8Array {
  const stride = 4 * channels.length;
  const view = new DataView(new ArrayBuffer(count * stride));
  channels.forEach(({ values }, j) => {
    for (let i = 0; i < count; i++) view.setFloat32(i * stride + 4 * j, values[first + i], true);
  });
  return new Uint8Array(view.buffer);
}
