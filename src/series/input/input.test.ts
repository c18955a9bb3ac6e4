import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { tableOf } from '../../testing/regression.ts';
import { dateText, readDate } from './dates.ts';
import { seriesOf } from './series.ts';

const read = (date, more = {}, y = date.map((_, i) => i + 1)) =>
  seriesOf(
    { table: tableOf({ date, y }), specification: { column: 'y', date: 'date', ...more } },
    2,
  );
const labelsOf = ({ y, labelAt }, more = 0) => tabulate(y.length + more, labelAt);

test.each([
  ...[
    '2024-03-05',
    '2024/3/5',
    '20240305',
    '05.03.2024',
    '5/3/24',
    '5 March 2024',
    'Mar 5th, 2024',
    '05-Mar-24',
    '05MAR2024',
    'Tue, 5 Mar 2024',
  ].map((text) => [text, '2024-03-05']),
  ...['2024-03', 'March 2024', 'Mar-24', '2024M03', '03/2024'].map((text) => [text, '2024-03-01']),
  ...['2024Q2', 'Q2 2024', '2024-q2'].map((text) => [text, '2024-04-01']),
  ['2024-03-05T14:30:00Z', '2024-03-05 14:30'],
  ['2024-03-05 14:30:15+01:00', '2024-03-05 13:30:15'],
  ['5/3/2024 12:05 AM', '2024-03-05 00:05'],
  // As Python's date.fromisocalendar gives them.
  ['2024-W10', '2024-03-04'],
  ['2020W537', '2021-01-03'],
  ['2020-W01-1', '2019-12-30'],
  ['5/3/70', '1970-03-05'],
])('reads %s', (text, expected) => {
  expect(dateText(readDate(text, 'dmy'))).toBe(expected);
});

test.each([
  '2023-02-29',
  '31/04/2024',
  '2024-13-01',
  '2021-W53',
  '2021-W00',
  'soon',
  '12',
  '2024-03-05 25:00',
  'ma 2024',
  '',
])('%j is no date', (text) => {
  expect(readDate(text, 'dmy')).toBeNaN();
});

describe('day and month', () => {
  test('one day over 12 settles the order', () => {
    const series = read(['03/11/2024', '03/12/2024', '03/13/2024']);
    expect(labelsOf(series)).toEqual(['2024-03-11', '2024-03-12', '2024-03-13']);
    expect(series.warnings).toEqual([]);
  });

  test('two even readings are refused until one is chosen', () => {
    const dates = ['01/02/2024', '01/03/2024', '01/04/2024'];
    expect(() => read(dates)).toThrow(/ambiguous.*may be 2024-02-01 or 2024-01-02.*--date-order/);
    expect(labelsOf(read(dates, { 'date-order': 'dmy' }), 1).at(-1)).toBe('2024-05-01');
    expect(read(dates, { date: '' }).warnings[0]).toMatch(/order of the file.*ambiguous/);
  });

  test('the only even reading is taken, with a warning', () => {
    const series = read(['01/11/2023', '01/12/2023', '01/01/2024', '01/02/2024']);
    expect(series.labelAt(0)).toBe('2023-11-01');
    expect(series.warnings[0]).toMatch(/The day was read first/);
  });
});

test.each([
  [['2024-01-31', '2024-02-29', '2024-04-30'], '2024-03-31', '2024-05-31'],
  [
    ['2024-03-07', '2024-03-08', '2024-03-11', '2024-03-12', '2024-03-13', '2024-03-15'],
    '2024-03-14',
    '2024-03-18',
  ],
  [['2024-03-01', '2024-03-08', '2024-03-22'], '2024-03-15', '2024-03-29'],
  [['2023Q3', '2023Q4', '2024Q2'], '2024-01-01', '2024-07-01'],
  [['2024-03-05 22:00', '2024-03-05 23:00', '2024-03-06 01:00'], '2024-03-06', '2024-03-06 02:00'],
  [[202311, 202312, 202402], '2024-01-01', '2024-03-01'],
  [['2020-W52', '2020-W53', '2021-W02'], '2021-01-04', '2021-01-18'],
  // A spreadsheet's 45292 is 1 January 2024.
  [[45292, 45323, 45383], '2024-03-01', '2024-05-01'],
  [[1990, 1991, 1993], '1992', '1994'],
])('keeps the gap in %j, and knows the next time', (dates, gap, next) => {
  const series = read(dates);
  expect(labelsOf(series, 1).slice(-3)).toEqual([gap, expect.any(String), next]);
  expect(series.y.at(-2)).toBeNaN();
  expect(series.notes.join()).toContain(`no row for ${gap}`);
});

test('any order of the rows gives the same series', () => {
  const random = createRandom(3);
  const days = tabulate(60, (i) => [random.uniform(), i])
    .sort((a, b) => a[0] - b[0])
    .map(([, i]) => i);
  const series = read(
    days.map((day) => dateText(Date.UTC(2024, 1, 1 + day))),
    { date: '' },
    days,
  );
  expect([...series.y]).toEqual(tabulate(60, (i) => i));
  expect(series.notes[0]).toMatch(/sorted by "date"/);
});

test('names repeated, absent, uneven and unreadable dates', () => {
  expect(() => read(['2024-01-01', '2024-01-02', '2024-01-01'])).toThrow(
    /repeats 2024-01-01, in rows 1 and 3/,
  );
  expect(read(['2024-01-01', '', '2024-01-02']).warnings[0]).toMatch(
    /Left out 1 row with no date in "date": 2/,
  );
  expect(read([1, 2, 3.5, 4.2]).warnings[0]).toMatch(/not evenly spaced/);
  expect(() => read(['2024-01-01', '2024-01-02', 'total'])).toThrow(/"total" in row 3/);
});

test('transforms keep gaps, and a forecast goes back to the recorded units', () => {
  const { y, recorded } = read([1, 2, 3, 4, 5], { transform: 'log-return' }, [
    1,
    2,
    Number.NaN,
    4,
    12,
  ]);
  expect([...y]).toEqual([
    Number.NaN,
    Math.LN2,
    Number.NaN,
    Number.NaN,
    expect.closeTo(Math.log(3), 12),
  ]);
  expect(recorded.restore([Math.LN2, Math.LN2])).toEqual([
    expect.closeTo(24, 9),
    expect.closeTo(48, 9),
  ]);
  expect(() => read([1, 2, 3], { transform: 'log' }, [1, 0, 2])).toThrow(/is 0 in row 2/);
  expect(() => read([1, 2, 3], {}, [7, 7, 7])).toThrow(/always 7/);
});
