import type { ComparedStudy } from '../../../study/compare/compare.ts';
import type { Cluster } from '../populations/grouping.ts';

export type Population = Pick<Cluster, 'number' | 'colour' | 'name'>;

/** A study whose samples have been counted. */
export interface Counted extends ComparedStudy {
  /** In the order of the tallies' sizes. */
  populations: Population[];
  /** What downloads are named after. */
  stem: string;
}

/** `Group` is what a population without a name is called. */
export const titleOf = ({ number, name }: Population, Group: string) =>
  name ? `${number} ${name}` : `${Group} ${number}`;

export const namesOf = ({ populations }: Counted) => populations.map(({ name }) => name);
