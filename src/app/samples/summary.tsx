import { countOf, formatCount } from '../../data/format.ts';
import { CALIBRATION_CAVEAT } from '../../mixture/calibration/apply.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';
import { agreementOf, type Tally } from '../../study/counts/tally.ts';
import { GLOSSARY } from '../glossary.ts';
import { Disclosure } from '../parts/disclosure.tsx';
import { Facts } from '../parts/facts.tsx';
import { plainChoices, SelectField } from '../parts/fields.tsx';
import { Headline } from '../parts/headline.tsx';
import { Notice } from '../parts/notice.tsx';
import { fixed } from '../words.ts';
import { useGroups } from './groups.ts';
import { cancelRun, startRun } from './runner.ts';
import { type Result, type Study, useStudy } from './state.ts';

const MOST_FAILURES_SHOWN = 3;
/** Of labels, and of notes. */
const MOST_LISTED = 200;
const UNLABELLED = /^(ungated|unlabell?ed|unassigned)$/i;

function wordsFor({ work, stopped, result, files }: Study): { title: string; detail: string } {
  if (work) return { title: 'Working', detail: `${work.activity}…` };
  if (stopped?.failure)
    return { title: 'No result', detail: `Of ${countOf(files.length, 'file')}.` };
  if (stopped || !result)
    return { title: 'Cancelled', detail: result ? 'The earlier result is still shown.' : '' };
  const { method, calibration, clusters, tallies } = result;
  const rows = sum(tallies.map(({ sizes }) => sum(sizes)));
  const how =
    method === 'calibrate' ? 'Calibration' : `Pooled fit${calibration ? ' after calibration' : ''}`;
  return {
    title: countOf(clusters, method === 'pool' ? 'population' : 'cluster'),
    detail: `${how} of ${countOf(tallies.length, 'sample')}, with ${formatCount(rows)} rows.`,
  };
}

function withoutLabel(label: string | undefined, { crossTable, ...tally }: Tally): Tally {
  if (!crossTable) return tally;
  const isKept = (_: unknown, i: number) => crossTable.labels[i] !== label;
  return {
    ...tally,
    crossTable: {
      labels: crossTable.labels.filter(isKept),
      counts: crossTable.counts.filter(isKept),
    },
  };
}

function Agreement({ result: { tallies, panel } }: { result: Result }) {
  const wanted = useStudy((study) => study.unlabelled);
  const labels = agreementOf(tallies)?.labels ?? [];
  const skipped =
    wanted === undefined ? labels.find((label) => UNLABELLED.test(label)) : (wanted ?? undefined);
  const scored = tallies.map((tally) => withoutLabel(skipped, tally));
  const together = agreementOf(scored);
  if (!together?.scored) return null;
  const each = scored
    .flatMap((tally) => agreementOf([tally])?.fMeasure ?? [])
    .filter(Number.isFinite);
  const facts = [
    { name: 'Adjusted Rand index', value: fixed(together.ari, 3), explanation: GLOSSARY.ari },
    { name: 'F-measure', value: fixed(together.fMeasure, 3), explanation: GLOSSARY.fMeasure },
    {
      name: 'F-measure within samples',
      value: fixed(meanOf(each), 3),
      explanation:
        'The mean over samples, each scored alone. It suits labels that differ in meaning between samples.',
    },
  ];
  return (
    <section>
      <h2 className="section-heading">Against “{panel.label}”</h2>
      <div className="stack">
        <Facts facts={facts} />
        <SelectField
          label="Label that is not scored"
          value={skipped ?? ''}
          choices={[{ value: '', name: 'None' }, ...plainChoices(labels.slice(0, MOST_LISTED))]}
          onChange={(name) => useStudy.setState({ unlabelled: name || null })}
        />
      </div>
    </section>
  );
}

function Messages({ result }: { result: Result }) {
  const { failures, warnings, notes, calibration } = result;
  const sheetNotes = useGroups(result).notes;
  const failed = failures.map(({ file, failure }) => (
    <Notice key={file} tone="danger">
      <strong>{file}</strong> is left out. {failure}
    </Notice>
  ));
  if (failures.length + warnings.length + notes.length + sheetNotes.length === 0 && !calibration)
    return null;
  return (
    <section className="warnings">
      {failed.slice(0, MOST_FAILURES_SHOWN)}
      {failed.length > MOST_FAILURES_SHOWN && (
        <Disclosure title={`${countOf(failed.length - MOST_FAILURES_SHOWN, 'more file')} left out`}>
          {failed.slice(MOST_FAILURES_SHOWN)}
        </Disclosure>
      )}
      {[...sheetNotes, ...warnings].map((message) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      {calibration && <Notice tone="note">{CALIBRATION_CAVEAT}</Notice>}
      {notes.length > 0 && (
        <Disclosure title={`${countOf(notes.length, 'note')} on the files`}>
          {notes.slice(0, MOST_LISTED).map((note) => (
            <p key={note} className="hint">
              {note}
            </p>
          ))}
        </Disclosure>
      )}
    </section>
  );
}

function Status() {
  const study = useStudy();
  return (
    <Headline
      {...wordsFor(study)}
      fraction={study.work?.fraction}
      onCancel={cancelRun}
      onRetry={study.stopped && (() => startRun())}
    />
  );
}

export function Summary() {
  const result = useStudy((study) => study.result);
  return (
    <aside className="panel summary" aria-label="Result">
      <section>
        <Status />
      </section>
      {result && <Messages result={result} />}
      {result && <Agreement result={result} />}
    </aside>
  );
}
