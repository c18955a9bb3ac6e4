/** The interval and the test that a standard error gives. */
import { IDENTITY } from '../numerics/links.ts';
import { fTail, normalCdf, normalQuantile, studentReach } from '../numerics/special.ts';
import { clamp } from '../numerics/vector.ts';
import type { Parameter } from './likelihood.ts';
import type { Interval } from './report.ts';

type Range = Pick<Parameter, 'link' | 'lowest' | 'highest' | 'isLogScale'>;

/** Whether 0 lies within its range, as it does for a slope or a skewness and not for a scale. */
export const canBeZero = ({
  link,
  lowest = -Infinity,
  highest = Infinity,
  isLogScale,
}: Range): boolean =>
  !isLogScale && lowest < 0 && highest > 0 && Number.isFinite(link.coordinate(0));

/** Symmetric in the coordinate, so that it keeps to the range. With `degrees`, Student's law replaces the normal. */
export function waldInterval(
  coordinate: number,
  error: number,
  range: Range = { link: IDENTITY },
  degrees?: number,
): Interval {
  const { link, lowest = -Infinity, highest = Infinity } = range;
  const reach = error * (degrees ? studentReach(degrees) : normalQuantile(0.975));
  const [lower, upper] = [-reach, reach]
    .map((step) => clamp(link.value(coordinate + step), lowest, highest))
    .sort((a, b) => a - b);
  const z = (coordinate - link.coordinate(0)) / error;
  return {
    lower,
    upper,
    ...(canBeZero(range) && {
      p: degrees ? fTail(z * z, 1, degrees) : 2 * normalCdf(-Math.abs(z)),
    }),
    interval: degrees ? 'Wald t' : 'Wald',
    ...(degrees && { degrees }),
  };
}
