import type { CSSProperties } from 'react';
import { countOf } from '../../../data/format.ts';
import type { FoundGroups } from '../../../mixture/types.ts';
import { askForCut, countSetting } from '../fitting/recut.ts';
import { type Result, useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';
import { vocabulary } from '../vocabulary.ts';
import { cutAt, populationCount } from './grouping.ts';
import { isByHand, type TreeEditing } from './use-grouping.ts';

/** The finest cuts are seldom wanted, and would crowd the others into a corner of the track. */
const LEAST_RANGE = 20;

interface SliderProps {
  label: string;
  count: number;
  most: number;
  suggested: number;
  byHand: boolean;
  onChange(count: number): void;
  onAutomatic(): void;
}

/** A mark beneath it shows the automatic number, and returns to it. */
function Slider({ label, count, most, suggested, byHand, onChange, onAutomatic }: SliderProps) {
  const automatic = { '--share': (suggested - 1) / Math.max(1, most - 1) } as CSSProperties;
  return (
    <div className="cut-slider" data-by-hand={byHand}>
      <input
        type="range"
        min={1}
        max={most}
        value={count}
        aria-label={label}
        aria-valuetext={countOf(count, vocabulary().group)}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <button
        type="button"
        className="link-button"
        style={automatic}
        title="Return to the automatic cut"
        onClick={onAutomatic}
      >
        Automatic: {suggested}
      </button>
    </div>
  );
}

/** Moves the cut along the tree of a model's components. */
export function CutSlider({ editing, label }: { editing: TreeEditing; label: string }) {
  const { tree, grouping, automatic, edit } = editing;
  return (
    <Slider
      label={label}
      count={populationCount(grouping)}
      most={grouping.groups.length}
      suggested={new Set(automatic).size}
      byHand={isByHand(editing)}
      onChange={(count) => edit(cutAt(grouping, tree, count))}
      onAutomatic={() => edit({ ...grouping, groups: automatic })}
    />
  );
}

/** Asks the engine for another cut of its own tree. The thumb runs ahead of the answer. */
export function RecutSlider({
  result,
  cut: { suggested, most },
}: { result: Result } & Required<Pick<FoundGroups, 'cut'>>) {
  const asked = useSettings((settings) => settings[countSetting(settings)]);
  const recutting = useRun((run) => run.recutting);
  const byHand = Boolean(result.regrouped) && !recutting;
  const count = byHand ? result.clusters.length : asked === 'auto' ? suggested : asked;
  return (
    <Slider
      label={`Number of ${vocabulary().group}s`}
      count={count}
      most={Math.min(most, Math.max(LEAST_RANGE, 2 * suggested, count))}
      suggested={suggested}
      byHand={byHand}
      onChange={(count) => askForCut(count === suggested ? 'auto' : count)}
      onAutomatic={() => askForCut('auto')}
    />
  );
}
