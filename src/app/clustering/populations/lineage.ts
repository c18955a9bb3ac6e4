/** Colours and names that last from one cut of a tree to the next, though each cut is another model. */
import { likePairs, type Partition } from './carry-names.ts';
import { freeColour, type Look } from './grouping.ts';

/** A population that comes back must be this like its former self, by Jaccard's index. */
const LEAST_LIKENESS = 0.1;

export interface Cut extends Partition {
  looks: Look[];
}

/** The cuts that the user has passed through. A population is known by its colour. */
export class Lineage {
  private finest?: Cut;
  private readonly names = new Map<number, string>();

  /**
   * The looks of the populations of `next`. A merged one looks as its largest part did, and the
   * others get their own looks back when they part again.
   */
  follow(last: Cut, next: Partition): Look[] {
    for (const { colour, name } of last.looks) this.names.set(colour, name);
    if (!this.finest || last.sizes.length >= this.finest.sizes.length) this.finest = last;
    const { finest, names } = this;

    const colours = next.sizes.map(() => 0);
    for (const { old, heir } of likePairs(last, next)) colours[heir] = last.looks[old].colour;
    const returning = likePairs(
      finest,
      next,
      (old, heir) => colours[heir] === 0 && !colours.includes(finest.looks[old].colour),
    );
    for (const { old, heir, likeness } of returning)
      if (likeness >= LEAST_LIKENESS) colours[heir] = finest.looks[old].colour;

    const reserved = [...finest.looks, ...last.looks].map(({ colour }) => colour);
    for (const [heir, colour] of colours.entries()) {
      if (colour > 0) continue;
      colours[heir] = freeColour([...reserved, ...colours]);
      names.delete(colours[heir]);
    }
    return colours.map((colour) => ({ colour, name: names.get(colour) ?? '' }));
  }
}
