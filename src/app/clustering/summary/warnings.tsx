import { countOf } from '../../../data/format.ts';
import type { Warning } from '../../../mixture/types.ts';
import { Notice } from '../../parts/notice.tsx';
import type { Result } from '../state/run.ts';

/** These bear on how to read a parameter, and cast no doubt on the clusters. */
const REMARKS: Warning['kind'][] = ['tail-limit', 'boundary'];

export function Warnings({ result }: { result: Result }) {
  const { partial, empty } = result.counts;
  const { warnings } = result;
  if (partial + empty + warnings.length === 0) return null;
  return (
    <div className="warnings">
      {partial > 0 && (
        <Notice tone="note">
          {countOf(partial, 'row')} with missing values: left out of the fit, then assigned from the
          remaining columns and marked “partial”.
        </Notice>
      )}
      {empty > 0 && (
        <Notice tone="note">
          {countOf(empty, 'row')} with no value in the chosen columns: left out, as cluster 0.
        </Notice>
      )}
      {warnings.map(({ kind, message }) => (
        <Notice key={message} tone={REMARKS.includes(kind) ? 'note' : 'warning'}>
          {message}
        </Notice>
      ))}
    </div>
  );
}
