import { useMemo } from 'react';
import { rawSpectralNotes } from '../../../data/channels/spectral.ts';
import type { Table } from '../../../data/table.ts';
import { Notice } from '../../parts/notice.tsx';

/** Among the file's other notes it would be folded away. */
export function RawSpectralNotice({ table }: { table: Table }) {
  const [note] = useMemo(() => rawSpectralNotes(table), [table]);
  return note ? <Notice tone="warning">{note}</Notice> : null;
}
