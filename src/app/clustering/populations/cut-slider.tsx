import type { CSSProperties } from 'react';
import { countOf } from '../../../data/format.ts';
import { vocabulary } from '../vocabulary.ts';
import { cutAt, populationCount } from './grouping.ts';
import { type Editing, isByHand } from './use-grouping.ts';

/** Moves the cut along the merge tree. A mark beneath it shows the automatic cut, and returns to it. */
export function CutSlider({ editing, label }: { editing: Editing; label: string }) {
  const { tree, grouping, edit } = editing;
  const count = populationCount(grouping);
  const most = grouping.groups.length;
  const suggested = new Set(editing.automatic).size;
  const automatic = { '--share': (suggested - 1) / (most - 1) } as CSSProperties;
  return (
    <div className="cut-slider" data-by-hand={isByHand(editing)}>
      <input
        type="range"
        min={1}
        max={most}
        value={count}
        aria-label={label}
        aria-valuetext={countOf(count, vocabulary().group)}
        onChange={({ target }) => edit(cutAt(grouping, tree, target.valueAsNumber))}
      />
      <button
        type="button"
        className="link-button"
        style={automatic}
        title="Return to the automatic cut"
        onClick={() => edit({ ...grouping, groups: editing.automatic })}
      >
        Automatic: {suggested}
      </button>
    </div>
  );
}
