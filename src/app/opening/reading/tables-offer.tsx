import { useMemo } from 'react';
import { quote } from '../../../data/format.ts';
import { likelyTables } from '../../../data/tables/likely.ts';
import { openSaved, type Source } from '../source.ts';

/** Shown for a file that seems to hold one small table for each unit. */
export function TablesOffer({ source: { name, table, file, reading } }: { source: Source }) {
  const tables = useMemo(() => likelyTables(table), [table]);
  if (!tables) return null;
  return (
    <p>
      <button
        type="button"
        className="link-button"
        onClick={() => openSaved({ name, file, reading: { ...reading, tables } })}
      >
        Read each {quote(tables.unit)} as a table
      </button>
    </p>
  );
}
