import { useCallback, useMemo } from 'react';
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import { familyOf } from '../../../families/registry.ts';
import { componentMoments } from '../../../mixture/model/moments.ts';
import { downloadText, fileStem } from '../../download.ts';
import { Notice } from '../../parts/notice.tsx';
import { Term } from '../../parts/term.tsx';
import { useLatest } from '../../parts/use-latest.ts';
import { type Result, useRun } from '../state/run.ts';
import { ComponentTables } from './component-tables.tsx';
import { DownloadButton } from './download-button.tsx';
import { Intervals } from './intervals.tsx';
import { NoResult, ViewFrame, type ViewProps } from './view.tsx';

const CAPTION =
  'In a skewed component the location μ is not the mean, and under skew or heavy tails the scale Σ is ' +
  'not the covariance. A dash marks a moment that the tails make infinite.';
const FACTOR_CAPTION =
  'These describe the factors. The loadings, which lead from them to the columns, are under Factors.';
const LOG_CAPTION =
  'The location μ and scale Σ describe the logarithms of the columns; means and covariances are in their own units.';

export function ParametersView({ source, dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  if (!result) return <NoResult />;
  return (
    <Parameters
      key={result.analysis.key}
      result={result}
      axes={dataset.axes}
      fileName={source.name}
    />
  );
}

interface ParametersProps {
  result: Result;
  axes: Axis[];
  fileName: string;
}

function Parameters({ result, axes, fileName }: ParametersProps) {
  const { fit, analysis, grouping, clusters } = result;
  const { model } = fit;
  const moments = useMemo(() => componentMoments(model), [model]);
  const errors = useLatest(useCallback(() => analysis.standardErrors(), [analysis]));

  function download() {
    const populations = grouping && clusters.map(({ name, components }) => ({ name, components }));
    const text = JSON.stringify({ ...model, populations }, null, 2);
    return downloadText(`${fileStem(fileName)}-parameters.json`, 'application/json', [text]);
  }

  const tools = (
    <>
      <span className="faint">
        {!errors && 'Working out standard errors…'}
        {errors?.components && (
          <>
            Estimates ± one <Term of="standardError">standard error</Term>
          </>
        )}
        {errors?.withheld && 'Estimates without standard errors'}
      </span>
      <DownloadButton what="JSON" save={download} />
    </>
  );
  const usual = model.factors ? FACTOR_CAPTION : CAPTION;
  const caption = familyOf(model.family).onLogScale ? LOG_CAPTION : usual;
  const transformed = axes.some(({ transform }) => transform.kind !== 'none');
  return (
    <ViewFrame
      tools={tools}
      caption={`${transformed ? 'All describe the transformed values. ' : ''}${caption}`}
    >
      <div className="parameters">
        {errors?.withheld && <Notice tone="note">{errors.withheld}</Notice>}
        <Intervals result={result} columns={axes.map(({ title }) => title)} />
        {[...moments.keys()].map((index) => (
          <ComponentTables
            key={index}
            result={result}
            columns={
              model.factors
                ? model.components[0].location.map((_, k) => `Factor ${k + 1}`)
                : axes.map(({ title }) => title)
            }
            index={index}
            moments={moments[index]}
            errors={errors?.components?.[index]}
          />
        ))}
      </div>
    </ViewFrame>
  );
}
