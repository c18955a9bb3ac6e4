import { countOf } from '../../data/format.ts';
import type { FoundGroups } from '../types.ts';

const SURENESS = { clear: 'clear', likely: 'likely', open: 'open to doubt' };

/** How sure the automatic method is of its number of clusters, in plain words. */
export function countSentence({ groups, count, votes, voters, cut }: FoundGroups): string {
  const clusters = new Set(groups).size;
  const share = `${votes} of ${countOf(voters, 'rule')} chose it`;
  if (count === 'given') return 'This number was asked for.';
  if (cut)
    return clusters === 1
      ? 'No part of the rows stands apart from the rest.'
      : 'This is the number of groups that stand apart. Ask for more to cut across a continuum.';
  if (count === 'runner-up')
    return clusters === 1
      ? 'This is a runner-up.'
      : `This number is a runner-up: ${votes > 0 ? share : 'no rule chose it'}.`;
  if (voters === 0) return 'There are too few different rows to look for groups.';
  if (clusters === 1)
    return `One group is ${SURENESS[count]}: no split fits better than a single skewed cloud, or has a gap.`;
  const isNarrow = count === 'open' && votes >= voters / 3;
  return `This number is ${SURENESS[count]}: ${share}${isNarrow ? ', but one cloud fits nearly as well' : ''}.`;
}
