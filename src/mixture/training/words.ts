/** What the terminal, the page and the report say of a trained model. */
import { countOf, formatNumber } from '../../data/format.ts';
import type { Tuning } from '../model/parameters.ts';
import type { Learnt } from '../types.ts';

export const scoreText = (score: number | undefined) => score?.toFixed(3) ?? '–';

export function leftOutSentence({ leftOut, folds }: Learnt): string {
  const parts = leftOut === 'samples' ? 'Whole samples' : 'The labelled rows';
  return `${parts} were left out in turn, in ${countOf(folds, 'part')}, and labelled by a model of the rest.`;
}

export function adoptedSentence({ adopted }: Learnt): string {
  return adopted > 0
    ? `${countOf(adopted, 'unlabelled row')} helped to shape the small classes.`
    : '';
}

export function unlikeSentence({ unlikeShare }: Tuning): string {
  return `About ${formatNumber(100 * unlikeShare, 2)}% of the true members of the classes are flagged as unlike any class.`;
}
