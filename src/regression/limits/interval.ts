/** A range of the response, either end of which may be open. */
import { InputError } from '../../data/input-error.ts';
import { given, type Setting, type Specification } from '../../inference/settings.ts';
import { logOneMinusExp } from '../../numerics/vector.ts';
import type { Conditional } from '../model.ts';

export type Interval = [low: number, high: number];

export function intervalOf(
  specification: Specification,
  lower: Setting<number>,
  upper: Setting<number>,
): Interval {
  const low = given(specification, lower) ?? -Infinity;
  const high = given(specification, upper) ?? Infinity;
  if (low < high) return [low, high];
  throw new InputError('The lower limit is not under the upper one. Correct one of them.');
}

/** From whichever tail keeps its digits. */
export function logMassIn(
  law: Pick<Conditional, 'logCdf' | 'logSurvival'>,
  [low, high]: Interval,
): number {
  if (high === Infinity) return low === -Infinity ? 0 : law.logSurvival(low);
  const logBelow = law.logCdf(high);
  if (low === -Infinity) return logBelow;
  if (logBelow < -Math.LN2) return logBelow + logOneMinusExp(law.logCdf(low) - logBelow);
  const logAbove = law.logSurvival(low);
  return logAbove + logOneMinusExp(law.logSurvival(high) - logAbove);
}
