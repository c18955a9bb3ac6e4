import { useMemo, useState } from 'react';
import { countMarked } from '../../../cytometry/preparation/margins.ts';
import type { Dataset } from '../../../data/table.ts';
import type { Choice } from '../../parts/fields.tsx';
import { keptRows } from '../figures/kept-rows.ts';
import { markedWithin, maskOf, type Subset } from '../samples/shown/subsets.ts';
import { useSelection } from '../state/selection.ts';
import { markedRows } from './order.ts';

type Listing = 'selected' | 'clustered' | 'all';

/** The rows of the table from top to bottom, unless they are all in file order, and the choice of them. */
export function useListedRows(dataset: Dataset, order: Uint32Array | undefined, shown?: Subset) {
  const selection = useSelection();
  const kept = keptRows(dataset);
  const [wanted, onChange] = useState<Listing>(selection.mask ? 'selected' : 'clustered');

  const choices: Choice<Listing>[] = [{ value: 'all', name: 'All rows' }];
  if (kept.count < kept.mask.length)
    choices.unshift({ value: 'clustered', name: 'Clustered rows' });
  const usual = choices[0].value;
  if (selection.mask) choices.unshift({ value: 'selected', name: 'Selected rows' });
  const value = choices.some((choice) => choice.value === wanted) ? wanted : usual;

  const marks = { selected: selection, clustered: kept, all: undefined }[value];
  const rows = useMemo(() => {
    const mask = marks?.mask ? markedWithin(marks.mask, shown) : shown && maskOf(shown);
    return mask ? markedRows(mask, countMarked(mask), order) : order;
  }, [marks, order, shown]);
  return { rows, choice: { value, choices, onChange } };
}
