import { formatOf } from '../read/detect-format.ts';
import { listDataSets } from '../read/fcs/data-sets.ts';
import { layoutOf } from '../read/fcs/layout.ts';
import { locateEvents } from '../read/fcs/locate-events.ts';
import { SPILLOVER_KEYS } from '../read/fcs/spillover.ts';
import { gunzip } from '../read/gzip.ts';
import { fcsHead } from './fcs-head.ts';

const DELIMITER = '\f';

const FILE_KEYS = ['$PAR', '$MODE', '$BYTEORD', '$DATATYPE', '$TIMESTEP'];
const CHANNEL_KEYS = ['N', 'S', 'B', 'R', 'E', 'G', 'TYPE', 'DATATYPE'];

/**
 * One data set with its events byte for byte, and only the keywords needed to read them, since the
 * others can identify a patient. Resolves to nothing if the file is not FCS.
 */
export async function strippedFcs(given: Blob, chosen = 1): Promise<Blob | undefined> {
  const file = (await formatOf(given)).id === 'gzip' ? await gunzip(given, {}) : given;
  if ((await formatOf(file)).id !== 'fcs') return undefined;

  const dataSet = (await listDataSets(file)).dataSets[chosen - 1];
  const { channels, eventBytes } = layoutOf(dataSet.keywords);
  const { start, events } = locateEvents(file, dataSet, eventBytes);
  const channelKeys = channels.flatMap((_, j) => CHANNEL_KEYS.map((key) => `$P${j + 1}${key}`));
  const kept = [...FILE_KEYS, ...SPILLOVER_KEYS, ...channelKeys].flatMap((key) =>
    dataSet.keywords.all(key).flatMap((value) => [key, value.replaceAll(DELIMITER, ' ')]),
  );
  const data = file.slice(start, start + events * eventBytes);
  return new Blob([...fcsHead(['$TOT', String(events), ...kept], DELIMITER, data.size), data]);
}
