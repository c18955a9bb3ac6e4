/** Finds the step of a series from its times, and so the steps that are missing. */
import { changesIn, medianOf } from '../../numerics/statistics.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import { DAY } from './dates.ts';

/** A time may be this share of a step off its place. */
const SLACK = 0.1;
/** Times that would leave more steps than this for each one seen are not evenly spaced. */
const MOST_STEPS_PER_TIME = 4;

interface Calendar {
  /** Each time's count of steps since the first. */
  places: number[];
  timeAt(place: number): number;
  /** If not, the times are taken one step apart whatever their distance. */
  isEven: boolean;
}

/** A count that rises by the same amount at each step, and the way back from it. */
interface Clock {
  count(time: number): number;
  time(count: number): number;
}

const PLAIN: Clock = { count: (time) => time, time: (count) => count };

/** For dates on about the same day of the month, or at its end. */
function monthClock(times: Vector): Clock | undefined {
  const days = times.map((time) => new Date(time).getUTCDate());
  const isEnd = days.every((day) => day >= 26);
  if (!isEnd && !days.every((day) => Math.abs(day - days[0]) <= 3)) return undefined;
  return {
    count: (time) => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth(),
    time: (count) => new Date(0).setUTCFullYear(0, count + Number(isEnd), isEnd ? 0 : days[0]),
  };
}

/** For dates that never fall on a weekend. Day 4 since 1970 was a Monday. */
function weekdayClock(times: Vector): Clock | undefined {
  if (times.some((time) => new Date(time).getUTCDay() % 6 === 0)) return undefined;
  const sinceMidnight = times[0] - DAY * Math.floor(times[0] / DAY);
  return {
    count(time) {
      const day = Math.floor(time / DAY) - 4;
      return day - 2 * Math.floor(day / 7);
    },
    time: (count) => DAY * (4 + count + 2 * Math.floor(count / 5)) + sinceMidnight,
  };
}

function evenOn({ count, time }: Clock, times: Vector): Calendar | undefined {
  const counts = times.map(count);
  const gaps = changesIn(counts);
  const usual = gaps.toSorted((a, b) => a - b)[Math.floor(gaps.length / 4)];
  const steps = gaps.map((gap) => Math.round(gap / usual));
  const fits = steps.every(
    (whole, i) => whole >= 1 && Math.abs(gaps[i] / usual - whole) <= SLACK * whole,
  );
  const total = sum(steps);
  if (!fits || total > MOST_STEPS_PER_TIME * times.length) return undefined;
  const places = [0];
  for (const whole of steps) places.push(places[places.length - 1] + whole);
  const isWhole = counts.every(Number.isInteger);
  const step = isWhole ? usual : (counts[counts.length - 1] - counts[0]) / total;
  const isAdrift = gaps.some((gap, i) => Math.abs(gap / step - steps[i]) > 2 * SLACK);
  return isAdrift
    ? undefined
    : { places, timeAt: (place) => time(counts[0] + place * step), isEven: true };
}

/** `times` rise strictly. Of the clocks that fit, the one that leaves the fewest gaps is taken. */
export function calendarOf(times: Vector, areDates: boolean): Calendar {
  const clocks = areDates ? [monthClock(times), PLAIN, weekdayClock(times)] : [PLAIN];
  const last = times.length - 1;
  const [best] = clocks
    .flatMap((clock) => (clock && evenOn(clock, times)) ?? [])
    .sort((a, b) => a.places[last] - b.places[last]);
  if (best) return best;
  const usual = medianOf(changesIn(times));
  return {
    places: [...times.keys()],
    timeAt: (place) => times[place] ?? times[last] + (place - last) * usual,
    isEven: false,
  };
}
