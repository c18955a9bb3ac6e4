import { Pentagon } from 'lucide-react';
import { holdsEvents } from '../../../data/channels/roles.ts';
import { countOf } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { useSettings } from '../state/settings.ts';
import { openGates } from './edits.ts';

/** Gating is a cytometrist's first step, so it is in sight from every view. */
export function GatesLink({ table }: { table: Table }) {
  const count = useSettings(({ preparation }) => preparation.gates.length);
  if (!holdsEvents(table)) return null;
  return (
    <button type="button" className="button" onClick={openGates}>
      <Pentagon size={14} />
      {count > 0 ? `Edit ${countOf(count, 'gate')}` : 'Draw or import gates'}
    </button>
  );
}
