import { Crosshair, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { adjustmentOf } from '../../../cytometry/gates/adjustments.ts';
import { type Gate, withoutGates } from '../../../cytometry/gates/gates.ts';
import { countOf } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { CheckField } from '../../parts/fields.tsx';
import { changePreparation, usePreparation } from '../prepare/edits.ts';
import { vocabulary } from '../vocabulary.ts';
import type { BooleanGate } from './combine.ts';
import { CombineDialog } from './combine-dialog.tsx';
import { adjustedCount, describeShape } from './describe.ts';
import { planeOf } from './drawing/plane.ts';
import { partsOf, removeGate, replaceGate, returnToCommon } from './edits.ts';

const LONGEST_NAME = 60;

/** The one sample that is shown, and whether a drag is for it alone. */
interface Adjusting {
  sample: string;
  title: string;
  isAlone: boolean;
  setAlone(isAlone: boolean): void;
}

interface DetailsProps {
  table: Table;
  gate: Gate | undefined;
  fault?: string;
  adjusting?: Adjusting;
}

/** What can be done to the selected gate. */
export function GateDetails({ table, gate, fault, adjusting }: DetailsProps) {
  const { gates, active } = usePreparation();
  const isClustered = gate?.id === active;
  if (!gate && isClustered) return null;
  const others = gate ? gates.length - withoutGates(gates, partsOf(gates, gate)).length - 1 : 0;
  const shape = gate && (adjustmentOf(gate, adjusting?.sample)?.shape ?? gate);
  return (
    <section className="gate-details" aria-label="Selected gate">
      {gate && shape && (
        <>
          <header className="field">
            <GateName key={gate.id} gate={gate} />
            <button
              type="button"
              className="icon-button"
              aria-label={`Remove ${gate.name}`}
              title={others > 0 ? `Remove, with ${countOf(others, 'other gate')}` : 'Remove'}
              onClick={() => removeGate(gate)}
            >
              <Trash2 size={15} />
            </button>
          </header>
          <p className="hint">{describeShape(shape, gates, table)}</p>
          {gate.kind === 'boolean' && shape === gate && <EditOperands gates={gates} gate={gate} />}
          {fault && <p className="hint hint-invalid">{fault}</p>}
          <Adjustment gate={gate} adjusting={adjusting} />
        </>
      )}
      <button
        type="button"
        className={isClustered ? 'button' : 'button button-primary'}
        aria-disabled={isClustered}
        onClick={() => changePreparation({ active: gate?.id })}
      >
        <Crosshair size={14} />
        {!gate && `Cluster all ${vocabulary().row}s`}
        {gate && (isClustered ? 'This gate is clustered' : 'Cluster inside this gate')}
      </button>
    </section>
  );
}

function EditOperands({ gates, gate }: { gates: Gate[]; gate: BooleanGate }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <div>
      <button type="button" className="link-button" onClick={() => setOpen(true)}>
        Change the combination…
      </button>
      {isOpen && <CombineDialog gates={gates} edited={gate} onClose={() => setOpen(false)} />}
    </div>
  );
}

function Adjustment({ gate, adjusting }: Pick<DetailsProps, 'adjusting'> & { gate: Gate }) {
  if (!adjusting) {
    const count = adjustedCount(gate);
    return (
      count > 0 && (
        <p className="hint">
          This is the common shape. A drag leaves the {countOf(count, 'adjusted sample')} alone.
        </p>
      )
    );
  }
  const { sample, title, isAlone, setAlone } = adjusting;
  const own = adjustmentOf(gate, sample);
  if (!own)
    return (
      planeOf(gate) && (
        <CheckField label={`Adjust for ${title} alone`} value={isAlone} onChange={setAlone} />
      )
    );
  return (
    <p className="hint">
      {own.shape ? 'Adjusted for' : 'Absent from'} {title}.{' '}
      <button type="button" className="link-button" onClick={() => returnToCommon(gate, sample)}>
        {own.shape ? 'Return to the common shape' : 'Give it the common shape'}
      </button>
    </p>
  );
}

/** A gate always has a name, so clearing it changes nothing. */
function GateName({ gate }: { gate: Gate }) {
  const { name } = gate;
  const [draft, setDraft] = useState<string>();
  function keep() {
    if (draft?.trim()) replaceGate({ ...gate, name: draft.trim() });
    setDraft(undefined);
  }
  return (
    <input
      type="text"
      aria-label={`Name of ${name}`}
      maxLength={LONGEST_NAME}
      value={draft ?? name}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={keep}
      onKeyDown={({ key }) => {
        if (key === 'Enter') keep();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}
