import { createBrowserPreparer } from '../../../workers/browser-preparer.ts';
import { memoWeakly } from '../../memo.ts';

/** Fits and the Prepare tab share one preparer for a table, and so what it has computed. */
export const preparerFor = memoWeakly(createBrowserPreparer);
