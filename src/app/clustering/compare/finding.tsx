import { useMemo } from 'react';
import { compareSamples } from '../../../study/compare/compare.ts';
import { type Design, fittingDesign } from '../../../study/compare/design.ts';
import { describeDesign, headlineOf } from '../../../study/compare/words.ts';
import { useCounts } from '../samples/use-counts.tsx';
import { interact } from '../state/interaction.ts';
import { vocabulary } from '../vocabulary.ts';

/** The study's answer in a line, within sight from every view. */
export function Finding({ design }: { design: Design | undefined }) {
  const counts = useCounts();
  const comparison = useMemo(() => {
    const fitting = counts && fittingDesign(counts.groupings, design);
    if (!counts || !fitting) return undefined;
    const tallies = counts.tallies.map((tally) => ({ ...tally, medians: undefined }));
    return compareSamples({ ...counts, tallies }, fitting);
  }, [counts, design]);
  if (!comparison || comparison.groups.length < 2) return null;
  return (
    <p>
      <button type="button" className="link-button" onClick={() => interact({ view: 'compare' })}>
        {headlineOf(comparison, 'abundance', vocabulary().group)}
      </button>
      <br />
      <span className="hint">{describeDesign(comparison)}</span>
    </p>
  );
}
