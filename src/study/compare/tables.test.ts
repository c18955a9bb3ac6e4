import { expect, test } from 'vitest';
import { resultsAmong } from '../samples/results.ts';
import { compareSamples } from './compare.ts';
import { differencesCsv, mediansCsv, populationsCsv } from './tables.ts';

const tally = (name: string, sizes: number[], values: (number | null)[]) => ({
  name,
  rows: 200,
  parent: 125,
  sizes,
  medians: [{ column: 'CD4', values }],
});
const STUDY = {
  tallies: [tally('=a', [25, 75], [1.5, 20]), tally('b', [0, 100], [null, 30])],
  groupings: [{ name: 'count', groups: ['low', 'high'] }],
  transforms: [],
  names: ['T', ''],
};
const COMPARISON = compareSamples(STUDY, { by: 'count' });
const lines = (chunks: Iterable<string>) => [...chunks].join('').trimEnd().split('\n');

test('the long table has a line for each sample and cluster', () => {
  expect(lines(populationsCsv(STUDY))).toEqual([
    'sample,count_2,cluster,name,count,percent_of_clustered,percent_of_parent,percent_of_total,median CD4',
    "'=a,low,1,T,25,25,20,12.5,1.5",
    "'=a,low,2,,75,75,60,37.5,20",
    'b,high,1,T,0,0,0,0,',
    'b,high,2,,100,100,80,50,30',
  ]);
});

test('the wide table has a column for each cluster and marker', () => {
  expect(lines(mediansCsv(STUDY))).toEqual([
    'sample,count,median_1_T CD4,median_2 CD4',
    "'=a,low,1.5,20",
    'b,high,,30',
  ]);
});

test('a difference without a test has empty cells, and says why', () => {
  expect(lines(differencesCsv(COMPARISON, 'markers', STUDY.names))).toEqual([
    'cluster,name,marker,group,reference,samples,reference_samples,median,reference_median,difference,lower,upper,p,adjusted_p,note',
    '1,T,CD4,high,low,0,1,,1.5,,,,,,too few samples',
    '2,,CD4,high,low,1,1,30,20,10,,,,,too few samples',
  ]);
});

test('none of the tables is later taken for data', async () => {
  const tables = [
    populationsCsv(STUDY),
    mediansCsv(STUDY),
    differencesCsv(COMPARISON, 'abundance'),
    differencesCsv(COMPARISON, 'markers'),
  ].map((chunks) => [...chunks].join(''));
  const paths = tables.map((_, i) => `${i}.csv`);
  const results = await resultsAmong(paths, async (path) => tables[paths.indexOf(path)]);
  expect([...results]).toEqual(paths);
});
