import { expect, test } from 'vitest';
import { profileColumn } from '../../data/statistics/profile.ts';
import { createRandom } from '../../numerics/random.ts';
import { cutOf } from './marker-cuts.ts';
import type { PopulationStatistics } from './populations.ts';
import { suggestedNames } from './suggested-names.ts';

/** Each population is its size, then its centre in each channel. A channel is "name" or "name=marker". */
function statisticsOf(channels: string[], populations: number[][]): PopulationStatistics {
  const random = createRandom(3);
  const sizes = populations.map(([size]) => size);
  const cluster = Uint16Array.from(sizes.flatMap((size, k) => Array(size).fill(k + 1)));
  const profiles = channels.map((_, j) => {
    const values = Float64Array.from(
      cluster,
      (k) => populations[k - 1][j + 1] + random.normal() / 2,
    );
    return profileColumn({ original: values, transformed: values }, { cluster, sizes });
  });
  return {
    markers: channels.map((channel, j) => {
      const [name, marker] = channel.split('=');
      const transform = { kind: 'none' } as const;
      return { name, marker, title: name, shortTitle: name, transform, ...profiles[j] };
    }),
    populations: sizes.map((count, k) => ({
      number: k + 1,
      name: '',
      colour: k + 1,
      count,
      profiles: profiles.map(({ groups }) => groups[k]),
    })),
    parentRows: cluster.length,
    totalRows: cluster.length,
  };
}

test('blood cells are named by lineage, and then by what tells them apart', () => {
  const channels = ['CD45RA', 'FL1=CD4 PE-Cy7', 'CD8', '170Er_CD3', 'CD19', 'CD56', 'CD14', 'CD45'];
  const blood = statisticsOf(channels, [
    [900, 4, 4, 0, 4, 0, 0, 0, 5],
    [700, 0, 4, 0, 4, 0, 0, 0, 5],
    [500, 4, 0, 4, 4, 0, 0, 0, 5],
    [300, 4, 0, 0, 0, 4, 0, 0, 5],
    [200, 4, 0, 0, 0, 0, 3, 0, 5],
    [600, 0, 2, 0, 0, 0, 0, 4, 5],
  ]);
  expect(suggestedNames(blood)).toEqual([
    'CD3+ CD4+ CD45RA+',
    'CD3+ CD4+ CD45RA-',
    'CD3+ CD8+',
    'CD19+',
    'CD56+',
    'CD14+',
  ]);
});

test('a marker of rare cells is cut above the bulk', () => {
  const statistics = statisticsOf(
    ['CD34'],
    [
      [20_000, 0],
      [20_000, 0.3],
      [40, 4],
    ],
  );
  expect(cutOf(statistics, 0)?.threshold).toBeGreaterThan(1.5);
  expect(suggestedNames(statistics)).toEqual(['CD34-', 'CD34-', 'CD34+']);
});

test('scatter, and a marker that all cells have, are high or low', () => {
  const names = (channel: string, low: number) =>
    suggestedNames(
      statisticsOf(
        [channel],
        [
          [300, low],
          [300, 8],
        ],
      ),
    );
  expect(names('SSC-A', 1)).toEqual(['SSClo', 'SSChi']);
  expect(names('CD45', 5)).toEqual(['CD45lo', 'CD45hi']);
  expect(names('FITC-A', 0)).toEqual(['FITC-', 'FITC+']);
});

test('names grow past four markers only to be distinct', () => {
  const bits = [0, 1, 2, 3, 4];
  const corners = Array.from({ length: 32 }, (_, k) => [
    50,
    ...bits.map((b) => 4 * ((k >> b) & 1)),
  ]);
  expect(new Set(suggestedNames(statisticsOf([...'VWXYZ'], corners))).size).toBe(32);
});

test('no name is made up where nothing differs', () => {
  expect(suggestedNames(statisticsOf(['CD3'], [[300, 4]]))).toEqual(['']);
  expect(
    suggestedNames(
      statisticsOf(
        ['CD3'],
        [
          [300, 4],
          [300, 4.1],
          [0, 0],
        ],
      ),
    ),
  ).toEqual(['', '', '']);
});
