import { Download } from 'lucide-react';
import { useMemo } from 'react';
import { formatNumber } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { componentMoments } from '../../../mixture/summary.ts';
import type { Component, MixtureModel } from '../../../mixture/types.ts';
import { downloadText, fileStem } from '../../download.ts';
import { ClusterMark } from '../../parts/cluster-mark.tsx';
import { useSeen } from '../../parts/use-seen.ts';
import { useRun } from '../state/run.ts';
import { NoResult, ViewFrame, type ViewProps } from './view.tsx';

const CAPTION =
  'In a skewed cluster the location μ is not the mean, and under skew or heavy tails the scale Σ is ' +
  'not the covariance. A dash marks a moment that the tails make infinite.';
const LOG_CAPTION =
  'The location μ and scale Σ describe the logarithms of the columns; the mean and SD are in their own units.';

const DIGITS = 4;

export function ParametersView({ source }: ViewProps) {
  const model = useRun((run) => run.result?.fit.model);
  const moments = useMemo(() => model && componentMoments(model), [model]);
  if (!model || !moments) return <NoResult />;

  const download = () =>
    downloadText(`${fileStem(source.name)}-parameters.json`, 'application/json', [
      JSON.stringify(model, null, 2),
    ]);
  const tools = (
    <button type="button" className="button push-right" onClick={download}>
      <Download size={15} />
      Download JSON
    </button>
  );
  return (
    <ViewFrame tools={tools} caption={familyOf(model.family).onLogScale ? LOG_CAPTION : CAPTION}>
      <div className="parameters">
        {[...moments.keys()].map((index) => (
          <ComponentTable key={index} model={model} index={index} {...moments[index]} />
        ))}
      </div>
    </ViewFrame>
  );
}

interface ComponentTableProps {
  model: MixtureModel;
  index: number;
  mean?: number[];
  covariance?: number[][];
}

function ComponentTable({ model, index, mean, covariance }: ComponentTableProps) {
  // Forty clusters in fifty columns have 100,000 numbers, too many to lay out at once.
  const { ref, seen } = useSeen();
  const component = model.components[index];
  const { location, skewness, scale } = component;
  const vectors = [
    { name: 'Mean', values: mean },
    { name: 'SD', values: covariance?.map((row, column) => Math.sqrt(row[column])) },
    { name: 'Location μ', values: location },
    ...(skewness ? [{ name: 'Skewness δ', values: skewness }] : []),
    ...model.columns.map((name, column) => ({ name: `Σ ${name}`, values: scale[column] })),
  ];
  return (
    <section ref={ref} style={{ minHeight: `${1.6 * (model.columns.length + 2)}rem` }}>
      <header>
        <ClusterMark cluster={index + 1} />
        <span className="hint">{scalars(component)}</span>
      </header>
      {seen && (
        <div className="scroll-sideways">
          <table className="numbers" aria-label={`Parameters of cluster ${index + 1}`}>
            <thead>
              <tr>
                <th scope="col">Column</th>
                {vectors.map(({ name }) => (
                  <th key={name} scope="col" title={name}>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {model.columns.map((column, row) => (
                <tr key={column}>
                  <th scope="row">{column}</th>
                  {vectors.map(({ name, values }) => (
                    <td key={name}>{values ? formatNumber(values[row], DIGITS) : '–'}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}

function scalars({ weight, nu, gamma }: Component): string {
  return Object.entries({ weight, ν: nu, γ: gamma })
    .flatMap(([name, value]) => (value === undefined ? [] : `${name} ${formatNumber(value, 3)}`))
    .join(' · ');
}
