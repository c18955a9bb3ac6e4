/** What a study is written out as. */
import { type CsvColumn, csvChunks, sixDigits, unusedName } from '../../data/write/csv.ts';
import { sum } from '../../numerics/vector.ts';
import type { Failure } from '../outcomes.ts';
import type { Grouping } from '../samples/sheet.ts';
import { frequenciesOf, type Tally } from './tally.ts';

export interface FrequencyTable {
  tallies: Tally[];
  groupings: Grouping[];
  failures: Failure[];
  /** By cluster, where any is named. */
  names?: string[];
}

/** A line for each sample, then one for each file that failed, so that none goes unseen. */
export function frequenciesCsv(table: FrequencyTable): Iterable<string> {
  const { tallies, groupings, failures, names = [] } = table;
  const shares = tallies.map(frequenciesOf);
  const ofSample = (name: string, cell: CsvColumn['cell']): CsvColumn => ({
    name,
    cell: (row) => (row < tallies.length ? cell(row) : ''),
  });
  const clusters = tallies[0].sizes.map((_, k) => `${k + 1}${names[k] ? `_${names[k]}` : ''}`);
  const counts = [
    ofSample('rows', (row) => tallies[row].rows),
    ofSample('clustered', (row) => sum(tallies[row].sizes)),
    ...clusters.map((id, k) => ofSample(`count_${id}`, (row) => tallies[row].sizes[k])),
    ...clusters.map((id, k) => ofSample(`percent_${id}`, (row) => sixDigits(100 * shares[row][k]))),
  ];
  const failureAt = (row: number): Failure | undefined => failures[row - tallies.length];
  const taken = ['sample', 'problem', ...counts.map(({ name }) => name)];
  const columns: CsvColumn[] = [
    { name: 'sample', cell: (row) => failureAt(row)?.file ?? tallies[row].name },
    ...groupings.map(({ name, groups }) => ofSample(unusedName(name, taken), (row) => groups[row])),
    ...counts,
  ];
  if (failures.length > 0)
    columns.push({ name: 'problem', cell: (row) => failureAt(row)?.failure ?? '' });
  return csvChunks(columns, tallies.length + failures.length);
}
