import { useMemo } from 'react';
import { createStore, useStore } from 'zustand';
import type { Dataset } from '../../../data/table.ts';
import type { SkewnessOptions } from '../../../inference/skew-normal/sampling.ts';
import {
  CHECKED_COLUMNS,
  DEFAULT_SKEWNESS,
  MOST_COLUMNS,
  MOST_PARTICLES,
} from '../../../mixture/diagnostics/skewness/types.ts';
import { fileStem } from '../../download.ts';
import { memoWeakly } from '../../memo.ts';
import { SelectField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { isWorking, useRun } from '../state/run.ts';
import { NoResult, type ViewProps } from '../views/view.tsx';
import { Details, type Section } from './details.tsx';
import { ColumnsMenu, SamplerMenu } from './menus.tsx';
import { savedTest } from './saved-test.ts';
import { useAssessment } from './use-assessment.ts';
import { Verdict } from './verdict.tsx';
import './skewness.css';

/** What was asked about a dataset is still there on coming back to this view. It begins as the saved test, if that fits. */
const choicesAbout = memoWeakly(({ names }: Dataset) => {
  const { test } = savedTest.getState();
  const saved = test?.columns.every((name) => names.includes(name)) ? test : undefined;
  return createStore(() => ({
    wanted: saved ? (saved.cluster ?? 0) : 1,
    columns: saved?.columns ?? names.slice(0, CHECKED_COLUMNS),
    settings: saved?.options ?? DEFAULT_SKEWNESS,
    section: 'fit' as Section,
  }));
});

export function SkewnessView({ source, dataset }: ViewProps) {
  const waiting = useRun((run) => !run.result && isWorking(run));
  if (waiting) return <NoResult />;
  return <Assessor source={source} dataset={dataset} />;
}

function Assessor({ source, dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const clusters = result && result.clusters.length > 1 ? result.clusters : [];
  const choices = choicesAbout(dataset);
  const { wanted, columns, settings, section } = useStore(choices);
  const choose = choices.setState;
  // 0 stands for all rows.
  const number = wanted <= clusters.length ? wanted : 0;
  const assigned = number > 0 ? result?.assignments.cluster : undefined;

  const question = useMemo(() => {
    const options: SkewnessOptions =
      columns.length === 2 ? settings : { ...settings, prior: 'uniform' };
    return { dataset, columns, options, cluster: assigned && { number, assigned } };
  }, [dataset, columns, settings, number, assigned]);
  const { found, failure, fraction = 0, cancelled, cancel, restart } = useAssessment(question);
  const change = (changes: Partial<SkewnessOptions>) =>
    choose({ settings: { ...settings, ...changes } });
  const more = Math.min(MOST_PARTICLES, 4 * settings.particles);
  const axes = useMemo(
    () => columns.map((name) => dataset.axes[dataset.names.indexOf(name)]),
    [dataset, columns],
  );

  const subjects = clusters.map(({ number, name }) => ({
    value: String(number),
    name: `Cluster ${number}${name && `: ${name}`}`,
  }));
  const tools = (
    <>
      <SelectField
        label="Test"
        value={String(number)}
        choices={[{ value: '0', name: 'All rows' }, ...subjects]}
        onChange={(value) => choose({ wanted: Number(value) })}
      />
      <ColumnsMenu dataset={dataset} chosen={columns} onChange={(columns) => choose({ columns })} />
      <SamplerMenu options={question.options} columns={columns.length} onChange={change} />
    </>
  );
  return (
    <ViewFrame
      tools={tools}
      caption={`One skew-normal against one normal, on up to ${MOST_COLUMNS} columns together. It is untested beyond ${CHECKED_COLUMNS}.`}
    >
      {found && !cancelled ? (
        <Scroller label="Test of skewness">
          <Verdict
            assessment={found}
            stem={fileStem(source.name)}
            onMore={more > settings.particles ? () => change({ particles: more }) : undefined}
          />
          <Details
            assessment={found}
            axes={axes}
            section={section}
            onSection={(section) => choose({ section })}
          />
        </Scroller>
      ) : failure ? (
        <Placeholder failed title="These rows cannot be tested">
          {failure}
        </Placeholder>
      ) : cancelled ? (
        <Placeholder title="The test was cancelled">
          <button type="button" className="button" onClick={restart}>
            Test again
          </button>
        </Placeholder>
      ) : (
        <Placeholder title="Weighing the evidence">
          <span className="skewness-progress">
            <progress value={fraction} aria-label="Sampling" />
            <button type="button" className="button" aria-label="Cancel the test" onClick={cancel}>
              Cancel
            </button>
          </span>
        </Placeholder>
      )}
    </ViewFrame>
  );
}
