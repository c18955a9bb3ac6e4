import { Crosshair, TriangleAlert } from 'lucide-react';
import { useEffect, useId, useRef } from 'react';
import { adjustmentOf } from '../../../cytometry/gates/adjustments.ts';
import { type Gate, inTreeOrder, pathTo } from '../../../cytometry/gates/gates.ts';
import { countOf } from '../../../data/format.ts';
import { vocabulary } from '../vocabulary.ts';
import { type Share, shareText } from './counts/shares.ts';
import { adjustedCount } from './describe.ts';
import { removeGate } from './edits.ts';

const DEEPEST_INDENT = 8;

export const rootName = () => `All ${vocabulary().row}s`;

interface GateTreeProps {
  gates: Gate[];
  selected: number | undefined;
  clustered: number | undefined;
  /** The one that is shown, if one is. */
  sample: string | undefined;
  shareOf(gate: Gate | undefined): Share | undefined;
  onSelect(id: number | undefined): void;
}

export function GateTree({ gates, selected, clustered, sample, shareOf, onSelect }: GateTreeProps) {
  const group = useId();
  const list = useRef<HTMLUListElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the selection moves the row that is sought.
  useEffect(() => {
    list.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [selected]);

  // A gate that is removed takes with it the control that had the keys.
  const earlier = useRef(gates.length);
  useEffect(() => {
    if (gates.length < earlier.current && document.activeElement === document.body)
      list.current?.querySelector<HTMLElement>(':checked')?.focus();
    earlier.current = gates.length;
  });

  function adjustment(gate: Gate): string | undefined {
    if (sample !== undefined)
      return adjustmentOf(gate, sample)?.shape && 'Adjusted for this sample';
    const count = adjustedCount(gate);
    return count > 0 ? `Adjusted for ${countOf(count, 'sample')}` : undefined;
  }

  function row(gate: Gate | undefined) {
    const [name, share] = [gate?.name ?? rootName(), shareOf(gate)];
    const adjusted = gate && adjustment(gate);
    const depth = Math.min(DEEPEST_INDENT, pathTo(gates, gate?.id).length);
    return (
      <li key={gate?.id ?? 0} aria-current={gate?.id === selected}>
        <label title={name} style={{ paddingLeft: `${0.5 + 0.5 * depth}rem` }}>
          <input
            type="radio"
            name={group}
            aria-label={name}
            aria-describedby={`${group}-${gate?.id}`}
            checked={gate?.id === selected}
            onChange={() => onSelect(gate?.id)}
            onClick={() => gate?.id === selected && onSelect(selected)}
            onKeyDown={({ key }) => key === 'Delete' && gate && removeGate(gate)}
          />
          <span className="gate-name">
            <span className="truncate">{name}</span>
            {gate?.id === clustered && (
              <Crosshair size={13} role="img" aria-label="Clustered" className="gate-clustered" />
            )}
            {share?.fault && <TriangleAlert size={13} role="img" aria-label={share.fault} />}
            {adjusted && (
              <span className="tag" title={adjusted}>
                adjusted
              </span>
            )}
          </span>
          <span id={`${group}-${gate?.id}`} className="hint">
            {shareText(share)}
          </span>
        </label>
      </li>
    );
  }
  return (
    <ul ref={list} className="gate-tree" aria-label="Gates">
      {[undefined, ...inTreeOrder(gates)].map(row)}
    </ul>
  );
}
