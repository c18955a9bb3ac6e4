import { countOf, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { BLOCK_BYTES, blocksOf } from '../blocks.ts';
import { checkTableSize } from '../limits.ts';
import { uniqueNames } from '../names.ts';
import type { Contents, ReadOptions, ReadTable } from '../reading.ts';
import { ChannelReader } from './channel-reader.ts';
import { type DataSet, describeDataSet, listDataSets } from './data-sets.ts';
import { layoutOf } from './layout.ts';
import { locateEvents } from './locate-events.ts';
import { markProcessing } from './processing.ts';
import { spilloverOf } from './spillover.ts';

/** Flow Cytometry Standard 2.0 to 3.2, as instruments really write it. */
export async function open(file: Blob): Promise<Contents> {
  const { dataSets, notes } = await listDataSets(file);
  const count = countOf(dataSets.length, 'data set');

  async function read(options: ReadOptions): Promise<ReadTable> {
    const { dataSet: chosen = 1 } = options;
    const dataSet = dataSets[chosen - 1];
    if (!dataSet) {
      throw new InputError(`It has ${count}, so there is no number ${chosen}. Choose a lower one.`);
    }
    const isChained = dataSets.length > 1;
    const table = await readEvents(file, dataSet, options).catch((error: unknown) => {
      if (!isChained || !(error instanceof InputError)) throw error;
      throw new InputError(
        `${error.message} That is data set ${chosen} of ${dataSets.length}; choose another with --data-set.`,
      );
    });
    if (!isChained) return { ...table, notes: [...notes, ...table.notes] };
    const part = `Data set ${chosen} of ${dataSets.length}`;
    const choice = `Read data set ${chosen} of ${dataSets.length}; choose another with --data-set.`;
    return { ...table, part, notes: [choice, ...notes, ...table.notes] };
  }

  return { format: 'fcs', parts: dataSets.map(describeDataSet), read };
}

async function readEvents(
  file: Blob,
  dataSet: DataSet,
  { decodeFloats, enoughRows = Infinity, signal, onProgress }: ReadOptions,
): Promise<ReadTable> {
  const layout = layoutOf(dataSet.keywords, decodeFloats);
  const { channels, eventBytes } = layout;
  const { start, events, notes } = await locateEvents(file, dataSet, eventBytes);
  checkTableSize(events, channels.length);

  const rows = Math.min(events, enoughRows);
  const readers = channels.map((channel) => new ChannelReader(channel, layout, rows));
  const data = file.slice(start, start + rows * eventBytes);
  const blockBytes = Math.ceil(BLOCK_BYTES / eventBytes) * eventBytes;
  let done = 0;
  for await (const bytes of blocksOf(data, blockBytes, signal)) {
    const block = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (const reader of readers) reader.add(block, done);
    done += bytes.length / eventBytes;
    onProgress?.(done / rows);
  }

  const written = channels.map(({ name }) => name);
  const { names, notes: renamed } = uniqueNames(written);
  const matrix = spilloverOf(dataSet.keywords, written, names);
  const {
    columns,
    spillover,
    notes: processed,
  } = markProcessing(
    readers.map((reader, j) => reader.finish(names[j])),
    matrix.spillover,
    dataSet.keywords,
  );
  const unusable = readers.flatMap(({ unusable }, j) =>
    unusable > 0
      ? [`Channel ${quote(names[j])} has no finite value in ${countOf(unusable, 'event')}.`]
      : [],
  );
  return {
    rows,
    columns,
    keywords: dataSet.keywords.list(),
    notes: [...notes, ...layout.notes, ...renamed, ...unusable, ...matrix.notes, ...processed],
    ...(layout.amplifiedFloats && { amplifiedFloats: true }),
    ...(spillover && { spillover }),
  };
}
