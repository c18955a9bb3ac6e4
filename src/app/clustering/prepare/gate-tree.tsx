import { PencilRuler, Trash2 } from 'lucide-react';
import { useId, useState } from 'react';
import { formatCount } from '../../../data/format.ts';
import { type Gate, inTreeOrder, pathTo } from '../../../data/preparation/gates.ts';
import type { Table } from '../../../data/table.ts';
import { percent } from '../../words.ts';
import type { Subset } from '../samples/subsets.ts';
import { changePreparation, removeGate, renameGate, usePreparation } from './edits.ts';
import { useGateCounts } from './use-prepared.ts';

const LONGEST_NAME = 60;

interface GateTreeProps {
  table: Table;
  shown?: Subset;
  onRedraw: (gate: Gate) => void;
}

export function GateTree({ table, shown, onRedraw }: GateTreeProps) {
  const preparation = usePreparation();
  const { gates, active } = preparation;
  const counts = useGateCounts(table, preparation, shown);
  const { rows } = shown ?? table;
  const group = useId();
  const countIn = (id: number | undefined) => (id === undefined ? rows : counts?.get(id));

  const radio = (id: number | undefined, name: string) => (
    <input
      type="radio"
      name={group}
      aria-label={name}
      checked={id === active}
      onChange={() => changePreparation({ active: id })}
    />
  );
  return (
    <ul className="gate-tree" aria-label="Gates">
      <li aria-current={active === undefined}>
        {radio(undefined, 'All rows')}
        <span className="gate-name">All rows</span>
        <span className="hint">{formatCount(rows)}</span>
      </li>
      {inTreeOrder(gates).map((gate) => (
        <li
          key={gate.id}
          aria-current={gate.id === active}
          style={{ marginLeft: `${0.5 * Math.min(6, pathTo(gates, gate.id).length)}rem` }}
        >
          {radio(gate.id, gate.name)}
          <GateName gate={gate} />
          <span className="hint" title="Rows, and their share of the parent">
            {countText(countIn(gate.id), countIn(gate.parent))}
          </span>
          <span className="gate-actions">
            {gate.kind === 'outline' && (
              <button
                type="button"
                className="icon-button"
                aria-label={`Redraw ${gate.name}`}
                title="Redraw"
                onClick={() => onRedraw(gate)}
              >
                <PencilRuler size={14} />
              </button>
            )}
            <button
              type="button"
              className="icon-button"
              aria-label={`Remove ${gate.name}`}
              title="Remove, with the gates inside it"
              onClick={() => removeGate(gate)}
            >
              <Trash2 size={14} />
            </button>
          </span>
        </li>
      ))}
    </ul>
  );
}

function countText(count: number | undefined, ofParent: number | undefined): string {
  if (count === undefined) return 'Counting…';
  return ofParent ? `${formatCount(count)} · ${percent(count / ofParent)}` : formatCount(count);
}

/** A gate always has a name, so clearing it changes nothing. */
function GateName({ gate: { id, name } }: { gate: Gate }) {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      type="text"
      className="gate-name"
      aria-label={`Name of ${name}`}
      maxLength={LONGEST_NAME}
      value={draft ?? name}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={() => {
        if (draft?.trim()) renameGate(id, draft.trim());
        setDraft(undefined);
      }}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter') currentTarget.blur();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}
