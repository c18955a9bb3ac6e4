import { useState } from 'react';
import { rowsIn } from '../../../../cytometry/preparation/stretches.ts';
import type { Quality } from '../../../../cytometry/quality/judge.ts';
import { countOf, formatCount } from '../../../../data/format.ts';
import { sum } from '../../../../numerics/vector.ts';
import { inPageWords } from '../../../opening/page-words.ts';
import { Notice } from '../../../parts/notice.tsx';
import { Placeholder } from '../../../parts/placeholder.tsx';
import { percent } from '../../../words.ts';
import { usePreparation } from '../edits.ts';
import { CourseCharts } from './course-charts.tsx';
import { flaggedRows, isPending, leaveOut, leftOutOf, takeBack } from './leaving-out.ts';
import { Overview } from './overview.tsx';
import { type JudgedFile, qualityOf, useQualities } from './use-qualities.ts';
import './quality.css';

/** With more flagged, the usual level is itself in doubt. */
const DOUBTFUL_SHARE = 0.3;

export function QualityPanel() {
  const files = useQualities();
  const [chosen, choose] = useState<string>();
  const shown = files.find(({ name }) => name === chosen) ?? files.at(0);
  const isStudy = files.length > 1;
  const waiting = files.filter(({ outcome }) => !outcome).length;
  if (!shown) return <Placeholder title="Every sample is left out" />;
  if (!isStudy && waiting > 0) return <Placeholder busy title="Following the run" />;
  return (
    <div className="prepare-sheet padded stack quality">
      {isStudy && (
        <>
          {waiting > 0 ? (
            <p className="verdict-line" role="status">
              Judged {formatCount(files.length - waiting)} of {countOf(files.length, 'file')}.
            </p>
          ) : (
            <Verdict
              title="All files"
              scope=" in all files"
              qualities={files.flatMap((file) => qualityOf(file) ?? [])}
            />
          )}
          <Overview files={files} shown={shown} onChoose={choose} />
        </>
      )}
      <OneRun file={shown} title={isStudy ? shown.name : undefined} />
    </div>
  );
}

function OneRun({ file: { outcome }, title }: { file: JudgedFile; title?: string }) {
  const preparation = usePreparation();
  if (!outcome) return null;
  if ('failure' in outcome) return <Notice tone="danger">{inPageWords(outcome.failure)}</Notice>;
  const { quality } = outcome;
  const { course, flags, note } = quality;
  const leftOut = leftOutOf(quality, preparation);
  return (
    <>
      {(course || leftOut.length > 0) && <Verdict title={title} qualities={[quality]} />}
      {note && <Notice tone="note">{note}</Notice>}
      {flaggedRows(quality) > DOUBTFUL_SHARE * quality.rows && (
        <Notice tone="warning">
          So much is flagged that it is unclear which part of the run is sound. Check the plots
          before you leave it out.
        </Notice>
      )}
      {course && <CourseCharts course={course} flags={flags} leftOut={leftOut} />}
    </>
  );
}

function Verdict({
  title,
  scope = '',
  qualities,
}: {
  title?: string;
  scope?: string;
  qualities: Quality[];
}) {
  const preparation = usePreparation();
  const total = sum(qualities.map(({ rows }) => rows));
  const flagged = sum(qualities.map(flaggedRows));
  const leftOut = sum(qualities.map((quality) => rowsIn(leftOutOf(quality, preparation))));
  const pending = qualities.filter((quality) => isPending(quality, preparation));
  const events = (rows: number) => `${countOf(rows, 'event')} (${percent(rows / total)})`;
  const sentences = [
    pending.length > 0 && `${events(flagged)} are flagged.`,
    leftOut > 0 && `${events(leftOut)} are left out.`,
  ].filter(Boolean);
  // One button serves both ways, and so keeps the focus.
  const isToLeave = pending.length > 0;
  return (
    <div className="sheet-tools verdict-line">
      <p role="status">
        {title && <strong>{title}: </strong>}
        {sentences.join(' ') || 'Nothing is flagged.'}
      </p>
      {isToLeave && leftOut > 0 && (
        <button type="button" className="link-button" onClick={() => takeBack(qualities)}>
          Take back{scope}
        </button>
      )}
      {sentences.length > 0 && (
        <button
          type="button"
          className="button"
          onClick={() => (isToLeave ? leaveOut(pending) : takeBack(qualities))}
        >
          {isToLeave ? 'Leave out' : 'Take back'}
          {scope}
        </button>
      )}
    </div>
  );
}
