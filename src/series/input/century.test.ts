import { expect, test } from 'vitest';
import { tableOf, times } from '../../testing/tables.ts';
import { timelineOf } from './timeline.ts';

const short = (year: number) => String(year % 100).padStart(2, '0');

test.each([
  [1967, 4],
  [1998, 4],
  [1949, 70],
  [2020, 4],
])('years of two digits from %i stay together', (first, count) => {
  const date = times(
    2 * count,
    (i) => `${i % 2 ? 'Jul' : 'Jan'}-${short(first + Math.floor(i / 2))}`,
  );
  const { source, notes, warnings } = timelineOf(tableOf({ date }), 'y');
  expect({ source, warnings }).toEqual({ source: [...date.keys()], warnings: [] });
  expect(notes.join()).toContain(`read as ${first} to ${first + count - 1}. For another century`);
});

test('a column of years may run from 99 to 0', () => {
  const timeline = timelineOf(tableOf({ year: [98, 99, 0, 1] }), 'y');
  expect(times(4, timeline.labelAt)).toEqual(['1998', '1999', '2000', '2001']);
});
