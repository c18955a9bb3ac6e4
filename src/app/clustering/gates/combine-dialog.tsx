import { useState } from 'react';
import { type Gate, inTreeOrder, pathTo, withoutGates } from '../../../cytometry/gates/gates.ts';
import { closeDialog, Dialog } from '../../parts/dialog.tsx';
import { SegmentedField } from '../../parts/fields.tsx';
import { nextGateId } from '../prepare/edits.ts';
import { vocabulary } from '../vocabulary.ts';
import { type BooleanGate, combination, recombination, termsOf } from './combine.ts';
import { addGates, replaceGate } from './edits.ts';
import { rootName } from './gate-tree.tsx';

const OPERATORS = [
  { value: 'and' as const, name: 'All of these (and)' },
  { value: 'or' as const, name: 'Any of these (or)' },
];
const USES = [
  { value: 'unused' as const, name: 'Unused' },
  { value: 'in' as const, name: 'In' },
  { value: 'out' as const, name: 'Not in' },
];

type Use = (typeof USES)[number]['value'];

interface CombineProps {
  gates: Gate[];
  /** Without it, a gate is added. */
  edited?: BooleanGate;
  onClose(): void;
}

export function CombineDialog({ gates, edited, onClose }: CombineProps) {
  const first = edited && termsOf(edited);
  const [operator, setOperator] = useState<'and' | 'or'>(first?.operator ?? 'and');
  const [uses, setUses] = useState<Record<number, Use>>(
    Object.fromEntries(
      first?.operands.map(({ gate, complement }) => [gate, complement ? 'out' : 'in']) ?? [],
    ),
  );

  // A gate cannot be made of itself, or of those that depend on it.
  const listed = inTreeOrder(edited ? withoutGates(gates, [edited.id]) : gates);
  const operands = listed
    .filter(({ id }) => (uses[id] ?? 'unused') !== 'unused')
    .map(({ id }) => ({ gate: id, ...(uses[id] === 'out' && { complement: true }) }));
  const made =
    operands.length > 0 &&
    (edited
      ? recombination(gates, edited, operator, operands)
      : combination(gates, operator, operands, nextGateId()));
  const parent = made && (pathTo(gates, made.parent).at(-1)?.name ?? rootName());
  return (
    <Dialog title="Boolean gate" className="combine-dialog" onClose={onClose}>
      <SegmentedField
        label={`Keep the ${vocabulary().row}s that meet`}
        value={operator}
        choices={OPERATORS}
        onChange={setOperator}
      />
      <ul>
        {listed.map(({ id, name }) => (
          <li key={id} style={{ paddingLeft: `${0.625 * (pathTo(gates, id).length - 1)}rem` }}>
            <SegmentedField
              label={name}
              value={uses[id] ?? 'unused'}
              choices={USES}
              onChange={(use) => setUses({ ...uses, [id]: use })}
            />
          </li>
        ))}
      </ul>
      <footer>
        <p className="hint" role="status">
          {made ? `“${made.name}” goes inside ${parent}.` : 'Choose one gate or more.'}
        </p>
        <button type="button" className="button" onClick={closeDialog}>
          Cancel
        </button>
        <button
          type="button"
          className="button button-primary"
          disabled={!made}
          onClick={(event) => {
            closeDialog(event);
            if (made && edited) replaceGate(made);
            else if (made) addGates([made], true);
          }}
        >
          {edited ? 'Change the gate' : 'Add the gate'}
        </button>
      </footer>
    </Dialog>
  );
}
