import { Lasso, Pentagon, SquareDashed, X } from 'lucide-react';
import { countMarked } from '../../../cytometry/preparation/margins.ts';
import { countOf, formatCount } from '../../../data/format.ts';
import { useShown } from '../samples/shown/shown.ts';
import { markedWithin } from '../samples/shown/subsets.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { clearSelection, useSelection } from '../state/selection.ts';

const TOOLS = [
  { tool: 'rectangle', Icon: SquareDashed },
  { tool: 'polygon', Icon: Pentagon },
  { tool: 'lasso', Icon: Lasso },
] as const;

/** A second click on the chosen tool puts it down, and the pointer zooms again. */
export function SelectionTools() {
  const chosen = useInteraction((state) => state.tool);
  return (
    <div className="selection-tools push-right">
      {TOOLS.map(({ tool, Icon }) => (
        <button
          key={tool}
          type="button"
          className="icon-button"
          title={`Select rows with a ${tool}`}
          aria-label={`Select rows with a ${tool}`}
          aria-pressed={tool === chosen}
          onClick={() => interact({ tool: tool === chosen ? undefined : tool })}
        >
          <Icon size={15} />
        </button>
      ))}
    </div>
  );
}

export function SelectionStatus() {
  const { mask, count } = useSelection();
  const shown = useShown();
  if (!mask) return null;
  const inSight = shown ? countMarked(markedWithin(mask, shown)) : count;
  return (
    <span className="selection-status">
      <span role="status">
        {countOf(count, 'row')} selected{inSight < count && `, ${formatCount(inSight)} shown`}
      </span>
      <button
        type="button"
        className="icon-button"
        title="Clear the selection"
        aria-label="Clear the selection"
        onClick={clearSelection}
      >
        <X size={14} />
      </button>
    </span>
  );
}
