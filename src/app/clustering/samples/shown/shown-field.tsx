import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useId, useState } from 'react';
import { shortened } from '../../../plot/panels.ts';
import { interact } from '../../state/interaction.ts';
import { useSamples, useShownAmong, useSubsets } from './shown.ts';
import { groupingsAmong, neighbourOf } from './subsets.ts';
import './shown.css';

const STEPS = [
  { step: -1, key: '[', word: 'Previous', Icon: ChevronLeft },
  { step: 1, key: ']', word: 'Next', Icon: ChevronRight },
] as const;

/** The closed menu would cut a name at its end, which is where those of files differ. */
const LONGEST_NAME = 18;

const TYPED_IN = 'textarea, input:not([type=radio], [type=checkbox], [type=range]), dialog *';

/** Shows all samples, one group or one sample in every view. */
export function ShownField() {
  // It stays in place while another fit reads the files.
  const latest = useSamples();
  const [samples, setSamples] = useState(latest);
  if (latest && latest !== samples) setSamples(latest);
  const subsets = useSubsets(samples);
  const shown = useShownAmong(samples);
  const id = useId();
  const isOffered = subsets.length > 0 && samples !== undefined && samples.length > 1;
  const move = (step: 1 | -1) => interact({ subset: neighbourOf(subsets, shown, step)?.id });

  useEffect(() => {
    if (!isOffered) return;
    function flip(event: KeyboardEvent) {
      const { key, target, metaKey, ctrlKey, altKey } = event;
      const step = STEPS.find((one) => one.key === key)?.step;
      // Many keyboards reach a bracket with AltGr, which counts as Control and Alt.
      if (!step || metaKey || (ctrlKey && !altKey)) return;
      if (target instanceof Element && target.matches(TYPED_IN)) return;
      event.preventDefault();
      move(step);
    }
    document.addEventListener('keydown', flip);
    return () => document.removeEventListener('keydown', flip);
  });

  if (!isOffered) return null;
  const kind = shown?.grouping === undefined ? 'sample' : 'group';
  return (
    <div className="shown-field field" data-active={shown !== undefined}>
      <label htmlFor={id}>Showing</label>
      <select
        id={id}
        value={shown?.id ?? ''}
        onChange={({ target }) => interact({ subset: target.value || undefined })}
      >
        <option value="">All {samples.length} samples</option>
        {[...groupingsAmong(subsets), undefined].map((grouping) => (
          <optgroup key={String([grouping])} label={grouping ? `By ${grouping}` : 'One sample'}>
            {subsets
              .filter((subset) => subset.grouping === grouping)
              .map((subset) => (
                <option key={subset.id} value={subset.id}>
                  {subset === shown ? shortened(subset.name, LONGEST_NAME) : subset.name}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
      {STEPS.map(({ step, key, word, Icon }) => (
        <button
          key={key}
          type="button"
          className="icon-button"
          aria-label={`${word} ${kind}`}
          aria-keyshortcuts={key}
          title={`${word} ${kind} (key ${key})`}
          onClick={() => move(step)}
        >
          <Icon size={16} />
        </button>
      ))}
    </div>
  );
}
