import { Suspense } from 'react';
import type { Source } from '../../opening/source.ts';
import { OpenBestSoFar } from '../models/best-so-far.tsx';
import { CutSlider, RecutSlider } from '../populations/cut-slider.tsx';
import { useTreeEditing } from '../populations/use-grouping.ts';
import { ShownField } from '../samples/shown/shown-field.tsx';
import { useRowsOnShow } from '../samples/shown/shown-table.ts';
import { StudyNotes } from '../samples/study-notes.tsx';
import { type Result, useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';
import { useSettings } from '../state/settings.ts';
import { AccuracySummary, UnlikeRows } from '../training/accuracy.tsx';
import { vocabulary } from '../vocabulary.ts';
import { Agreement } from './agreement.tsx';
import { Candidates } from './candidates.tsx';
import { CountChoice } from './count-choice.tsx';
import { FitFacts } from './fit-facts.tsx';
import { Headline } from './headline.tsx';
import { Sizes } from './sizes.tsx';
import { Trust } from './trust.tsx';
import { Warnings } from './warnings.tsx';
import './summary.css';

export function Summary({ source, session }: { source: Source; session: Session }) {
  const table = useRowsOnShow(source);
  const study = useSettings((settings) => settings.study);
  const result = useRun((run) => run.result);
  const labelName = useSettings(({ label, teacher }) =>
    // Agreement with the very labels that were learnt would flatter the model.
    teacher?.kind === 'column' && teacher.column === label ? null : label,
  );
  const label = table.columns.find(({ name }) => name === labelName);
  return (
    <aside className="panel summary" aria-label="Result">
      {study && <ShownField />}
      <section className="stack">
        <Headline session={session} />
        <OpenBestSoFar />
        {result?.fit.found?.cut && <RecutSlider result={result} cut={result.fit.found.cut} />}
        {result && <CountChoice result={result} />}
        {result?.grouping && !result.fit.found && result.fit.model.components.length > 1 && (
          <Suspense>
            <QuickCut result={result} />
          </Suspense>
        )}
        {result && <Sizes table={table} result={result} />}
        {result && <UnlikeRows result={result} />}
        {study && <StudyNotes study={study} session={session} />}
        {result && <Warnings result={result} />}
      </section>
      {result?.fit.learnt && (
        <AccuracySummary learnt={result.fit.learnt} regrouped={result.regrouped} />
      )}
      {result && <Trust result={result} />}
      {result && label && <Agreement label={label} result={result} />}
      <Candidates />
      {result && <FitFacts result={result} />}
    </aside>
  );
}

/** The slider of the merge tree, within reach from every view. */
function QuickCut({ result }: { result: Result }) {
  return <CutSlider editing={useTreeEditing(result)} label={`Number of ${vocabulary().group}s`} />;
}
