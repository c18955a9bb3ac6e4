import { countOf } from '../../../data/format.ts';
import { Notice } from '../../parts/notice.tsx';
import type { Result } from '../state/run.ts';

export function Warnings({ result }: { result: Result }) {
  const { partial, empty } = result.counts;
  const messages = [...new Set(result.warnings.map(({ message }) => message))];
  if (partial + empty + messages.length === 0) return null;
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
      {messages.map((message) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
    </div>
  );
}
