import { countOf, formatCount } from '../../../data/format.ts';
import { sum } from '../../../numerics/vector.ts';
import type { Study } from '../../../study/study.ts';
import { inPageWords } from '../../opening/page-words.ts';
import { Disclosure } from '../../parts/disclosure.tsx';
import { Notice } from '../../parts/notice.tsx';
import { Finding } from '../compare/finding.tsx';
import { interact } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';
import { vocabulary } from '../vocabulary.ts';
import { isKept } from './kept-search.ts';
import { useShown } from './shown/shown.ts';
import { useCounts } from './use-counts.tsx';

const MOST_FAILURES_SHOWN = 3;
const MOST_NOTES = 200;

/** Which rows the plots and sizes stand on, and all that went wrong with a file or the sheet. */
export function StudyNotes({ study, session }: { study: Study; session: Session }) {
  const stack = useRun((run) => run.prepared?.stack);
  const wasKept = useRun(isKept);
  const isLearnt = useRun((run) => run.best?.learnt !== undefined);
  const counts = useCounts();
  const shown = useShown();
  if (!stack) return null;
  const { row, group } = vocabulary();
  const drawn = stack.table.rows;
  const total = counts && sum(counts.tallies.map(({ rows }) => rows));
  const failed = (counts ?? stack).failures.map(({ file, failure }) => (
    <Notice key={file} tone="danger">
      <strong>{file}</strong> is left out. {inPageWords(failure)}{' '}
      {failure.startsWith('Its channels') && (
        <button
          type="button"
          className="link-button"
          onClick={() => interact({ view: 'channels' })}
        >
          Match them
        </button>
      )}
    </Notice>
  ));
  const notes = [...study.notes, ...(counts?.fileNotes ?? stack.fileNotes), ...stack.notes];
  return (
    <div className="warnings">
      <Finding design={study.design} />
      {total !== drawn && !shown && (
        <p className="hint">
          The plots and these sizes show {formatCount(drawn)}
          {total ? ` of ${countOf(total, row)}` : ` ${row}s`}, drawn from{' '}
          {countOf(stack.samples.length, 'sample')}. Counts and comparisons take them all.
        </p>
      )}
      {wasKept && (
        <p>
          <button type="button" className="link-button" onClick={session.refit}>
            {isLearnt ? 'Learn again, from' : `Find the ${group}s again, in`} the present samples
          </button>
        </p>
      )}
      {failed.slice(0, MOST_FAILURES_SHOWN)}
      {failed.length > MOST_FAILURES_SHOWN && (
        <Disclosure title={`${countOf(failed.length - MOST_FAILURES_SHOWN, 'more file')} left out`}>
          {failed.slice(MOST_FAILURES_SHOWN)}
        </Disclosure>
      )}
      {counts?.sheetNotes.map((message) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      {notes.length > 0 && (
        <Disclosure title={`${countOf(notes.length, 'note')} on the files`}>
          {notes.slice(0, MOST_NOTES).map((note) => (
            <p key={note} className="hint">
              {inPageWords(note)}
            </p>
          ))}
        </Disclosure>
      )}
    </div>
  );
}
