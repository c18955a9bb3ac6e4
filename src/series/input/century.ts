/** Puts years of two digits into their centuries. */
import { quote } from '../../data/format.ts';
import { changesIn, rangeOf } from '../../numerics/statistics.ts';
import type { Vector } from '../../numerics/vector.ts';
import { CENTURY_TURN, type DateOrder, readDate } from './dates.ts';

const yearAt = (time: number) => new Date(time).getUTCFullYear();

function isInOrder(times: Vector): boolean {
  const changes = changesIn(times);
  return changes.every((change) => change >= 0) || changes.every((change) => change <= 0);
}

/** The year after the longest stretch that has none, which keeps 67 to 70 together as it does 98 to 01. */
function closestTurn(shortYears: number[]): number {
  const years = [...new Set(shortYears)].sort((a, b) => a - b);
  const gaps = years.map((year, i) => (year - (years.at(i - 1) ?? 0) + 100) % 100 || 100);
  const usual = Math.max(
    0,
    years.findIndex((year) => year >= CENTURY_TURN),
  );
  const widest = Math.max(...gaps);
  return gaps[usual] === widest ? CENTURY_TURN : years[gaps.indexOf(widest)];
}

/** The times of these dates, which are in the file's order, and a note on any century that was assumed. */
export function readDates(
  name: string,
  texts: string[],
  order: DateOrder,
): { times: Vector; notes: string[] } {
  const usual = texts.map((text) => readDate(text, order));
  const isShort = texts.map((text, i) => {
    const hasWholeYear = text.includes(String(yearAt(usual[i])));
    return (
      Number.isFinite(usual[i]) &&
      !hasWholeYear &&
      readDate(text, order, 0) !== readDate(text, order, 100)
    );
  });
  if (!isShort.includes(true)) return { times: usual, notes: [] };

  const turn = closestTurn(usual.filter(Number.isFinite).map((time) => yearAt(time) % 100));
  const closest = turn === CENTURY_TURN ? usual : texts.map((text) => readDate(text, order, turn));
  const times = isInOrder(usual) && !isInOrder(closest) ? usual : closest;
  const [first, last] = rangeOf(times.filter((_, i) => isShort[i])).map(yearAt);
  return { times, notes: [centuryNote(name, first, last)] };
}

function centuryNote(name: string, first: number, last: number): string {
  const years = first === last ? first : `${first} to ${last}`;
  return `The years in ${quote(name)} have two digits, and were read as ${years}. For another century, write four digits.`;
}

/** A column of years that runs from 99 to 0, as whole years. Any other is left alone, since it may count years. */
export function wholeYears(name: string, years: Vector): { years: Vector; notes: string[] } {
  const known = years.filter(Number.isFinite);
  const areShort = known.every((year) => Number.isInteger(year) && year >= 0 && year < 100);
  const turn = areShort ? closestTurn(known) : 0;
  const wholeOf = (year: number) => year + (year < turn ? 2000 : 1900);
  if (!areShort || isInOrder(known) || !known.includes(99) || !isInOrder(known.map(wholeOf))) {
    return { years, notes: [] };
  }
  return { years: years.map(wholeOf), notes: [centuryNote(name, ...rangeOf(known.map(wholeOf)))] };
}
