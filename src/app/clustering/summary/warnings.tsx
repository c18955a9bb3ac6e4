import { countOf } from '../../../data/format.ts';
import type { Fit, Warning } from '../../../mixture/types.ts';
import { Disclosure } from '../../parts/disclosure.tsx';
import { Notice } from '../../parts/notice.tsx';
import { isMerged, type Result, useRun, warningsOn } from '../state/run.ts';

/** These bear on how to read a parameter, and cast no doubt on the clusters. */
const REMARKS: Warning['kind'][] = ['tail-limit', 'boundary', 'smoothed', 'set-aside'];
/** Most fits to real data earn these, and they would crowd out the warnings. */
const COMMON_REMARKS: Warning['kind'][] = ['tail-limit', 'boundary'];

function fateOfPartialRows({ model, found }: Fit): string {
  if (found && !found.cut)
    return 'with missing values: filled in from similar rows to find the groups, then assigned from the remaining columns and marked “partial”.';
  return model.missing
    ? 'with missing or censored values: fitted too, taking those missing to be missing at random.'
    : 'with missing values: left out of the fit, then assigned from the remaining columns and marked “partial”.';
}

export function Warnings({ result }: { result: Result }) {
  const { partial = 0, empty = 0 } = useRun((run) => run.counts) ?? {};
  const ofSearch = useRun((run) => run.warnings);
  const best = useRun((run) => run.best);
  const warnings = warningsOn(result.fit, { best, warnings: ofSearch });
  if (partial + empty + warnings.length === 0) return null;
  // Among dozens of merged components there are always some to remark on.
  const foldedKinds = isMerged(result) ? REMARKS : COMMON_REMARKS;
  const folded = warnings.filter(({ kind }) => foldedKinds.includes(kind));
  return (
    <div className="warnings">
      {partial > 0 && (
        <Notice tone="note">
          {countOf(partial, 'row')} {fateOfPartialRows(result.fit)}
        </Notice>
      )}
      {empty > 0 && (
        <Notice tone="note">
          {countOf(empty, 'row')} with no value in the chosen columns: left out, as cluster 0.
        </Notice>
      )}
      {warnings.filter((warning) => !folded.includes(warning)).map(notice)}
      {folded.length > 0 && (
        <Disclosure title={`${countOf(folded.length, 'note')} on components`}>
          {folded.map(notice)}
        </Disclosure>
      )}
    </div>
  );
}

function notice({ kind, message }: Warning) {
  return (
    <Notice key={message} tone={REMARKS.includes(kind) ? 'note' : 'warning'}>
      {message}
    </Notice>
  );
}
