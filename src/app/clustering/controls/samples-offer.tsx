import { useMemo } from 'react';
import { quote } from '../../../data/format.ts';
import { likelySampleColumn } from '../../../study/samples/split.ts';
import { openBatch } from '../../opening/batch.ts';
import type { Source } from '../../opening/source.ts';

/** Shown for a table that seems to hold several samples. */
export function SamplesOffer({ source: { name, table, file, reading } }: { source: Source }) {
  const column = useMemo(() => likelySampleColumn(table), [table]);
  if (column === undefined) return null;
  return (
    <p>
      <button
        type="button"
        className="link-button"
        onClick={() => openBatch([{ path: name, content: file, reading }])}
      >
        Compare the samples in {quote(column)}
      </button>
    </p>
  );
}
