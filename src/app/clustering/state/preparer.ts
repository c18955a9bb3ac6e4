import { memoWeakly } from '../../memo.ts';
import { createBrowserPreparer } from '../../workers/preparer.ts';

/** Fits and the Prepare tab share one preparer for a table, and so what it has computed. */
export const preparerFor = memoWeakly(createBrowserPreparer);
