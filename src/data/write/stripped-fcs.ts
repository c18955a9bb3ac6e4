import { bytesOf } from '../read/blocks.ts';
import { detectFormat } from '../read/detect-format.ts';
import { listDataSets } from '../read/fcs/data-sets.ts';
import { layoutOf } from '../read/fcs/layout.ts';
import { locateEvents } from '../read/fcs/locate-events.ts';
import { gunzip } from '../read/gzip.ts';

const HEADER_BYTES = 58;
const DELIMITER = '\f';

const FILE_KEYS = ['$PAR', '$MODE', '$BYTEORD', '$DATATYPE', '$TIMESTEP'];
const SPILLOVER_KEYS = ['$SPILLOVER', 'SPILL', '$SPILL', 'SPILLOVER'];
const CHANNEL_KEYS = ['N', 'S', 'B', 'R', 'E', 'G', 'TYPE', 'DATATYPE'];

const formatOf = async (file: Blob) => detectFormat(await bytesOf(file, 0, 4096)).id;

/**
 * One data set with its events byte for byte, and only the keywords needed to read them, since the
 * others can identify a patient. Resolves to nothing if the file is not FCS.
 */
export async function strippedFcs(given: Blob, chosen = 1): Promise<Blob | undefined> {
  const file = (await formatOf(given)) === 'gzip' ? await gunzip(given, {}) : given;
  if ((await formatOf(file)) !== 'fcs') return undefined;

  const dataSet = (await listDataSets(file)).dataSets[chosen - 1];
  const { channels, eventBytes } = layoutOf(dataSet.keywords);
  const { start, events } = locateEvents(file, dataSet, eventBytes);
  const channelKeys = channels.flatMap((_, j) => CHANNEL_KEYS.map((key) => `$P${j + 1}${key}`));
  const kept = [...FILE_KEYS, ...SPILLOVER_KEYS, ...channelKeys].flatMap((key) =>
    dataSet.keywords.all(key).flatMap((value) => [key, value.replaceAll(DELIMITER, ' ')]),
  );
  const data = file.slice(start, start + events * eventBytes);
  return assemble(['$TOT', String(events), ...kept], data);
}

/** The header leaves the place of the events to the keywords, which suits a file of any size. */
function assemble(tokens: string[], data: Blob): Blob {
  const text = (first: number) => {
    const [begin, end] = [first, first + data.size - 1].map((at) => String(at).padStart(12, '0'));
    return new Blob([['', '$BEGINDATA', begin, '$ENDDATA', end, ...tokens, ''].join(DELIMITER)]);
  };
  const first = HEADER_BYTES + text(1).size;
  const offsets = [HEADER_BYTES, first - 1, 0, 0, 0, 0].map((at) => String(at).padStart(8));
  return new Blob(['FCS3.1    ', ...offsets, text(first), data]);
}
