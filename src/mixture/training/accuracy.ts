import { meanOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';
import type { Learnt } from '../types.ts';

const shareOf = (part: number, whole: number) => (whole > 0 ? part / whole : undefined);

/** A figure is absent where no row bears on it, as for the precision of a class that was never given. */
export function accuracyOf({
  names,
  sizes,
  confusion,
}: Pick<Learnt, 'names' | 'sizes' | 'confusion'>) {
  const classes = names.map((name, k) => {
    const right = confusion[k][k];
    const [members, given] = [sum(confusion[k]), sum(confusion.map((row) => row[k]))];
    return {
      name,
      rows: sizes[k],
      precision: shareOf(right, given),
      recall: shareOf(right, members),
      f1: members > 0 ? (2 * right) / (members + given) : undefined,
    };
  });
  return {
    accuracy: sum(confusion.map((row, k) => row[k])) / sum(confusion.map(sum)),
    meanF1: meanOf(classes.flatMap(({ f1 }) => f1 ?? [])),
    classes,
  };
}
