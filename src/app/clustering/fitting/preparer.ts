import type { Table } from '../../../data/table.ts';
import { memoWeakly } from '../../memo.ts';
import { createBrowserPreparer } from '../../workers/preparer.ts';
import { originalOf } from '../state/named-table.ts';

const ofOriginal = memoWeakly(createBrowserPreparer);

/** Fits and the Prepare tab share one preparer for a table, and so what it has computed. */
export const preparerFor = (table: Table) => ofOriginal(originalOf(table));
