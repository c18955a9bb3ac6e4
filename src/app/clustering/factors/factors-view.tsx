import { type CSSProperties, type ReactNode, useMemo, useState } from 'react';
import type { Vertex } from '../../../data/polygon.ts';
import type { Axis } from '../../../data/table.ts';
import { csvChunks } from '../../../data/write/csv.ts';
import type { Factors } from '../../../mixture/types.ts';
import { downloadText, fileStem } from '../../download.ts';
import { SegmentedField, SelectField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { fixed } from '../../words.ts';
import { type Result, useRun } from '../state/run.ts';
import { NoResult, ViewFrame, type ViewProps } from '../views/view.tsx';
import { BicTable } from './bic-table.tsx';
import { leadingColumns, scoresFigure } from './figures.ts';
import './factors.css';

const MOST_LOADINGS_SHOWN = 40;

const PARTS = [
  { value: 'scores', name: 'Scores', explanation: 'Where each row lies on the factors.' },
  {
    value: 'loadings',
    name: 'Loadings',
    explanation: 'How much each column counts in each factor.',
  },
  {
    value: 'number',
    name: 'How many',
    explanation: 'BIC for each number of components and of factors.',
  },
];

function Scores({ result, switcher }: { result: Result; switcher: ReactNode }) {
  const count = result.assignments.latent?.length ?? 0;
  const [wanted, setPair] = useState<Vertex>([0, 1]);
  const [across, up] = wanted.every((k) => k < count) ? wanted : [0, 1];
  const theme = useTheme();
  const figure = useMemo(
    () => scoresFigure(result, [across, up], theme),
    [result, across, up, theme],
  );
  const choices = Array.from({ length: count }, (_, k) => ({
    value: String(k),
    name: `Factor ${k + 1}`,
  }));
  const tools = (
    <>
      {switcher}
      {count > 2 && (
        <>
          <SelectField
            label="Across"
            value={String(across)}
            choices={choices}
            onChange={(k) => setPair([Number(k), up])}
          />
          <SelectField
            label="Up"
            value={String(up)}
            choices={choices}
            onChange={(k) => setPair([across, Number(k)])}
          />
        </>
      )}
    </>
  );
  const { components, factors } = result.fit.model;
  const caption = [
    'Each point is a complete row’s expected factors.',
    components[0].skewness && 'An arrow is a component’s skewness ζ, from its location ξ.',
    factors?.centre.some(Boolean)
      ? 'The columns were centred on their means.'
      : 'The columns were not centred.',
  ];
  return (
    <ViewFrame tools={tools} caption={caption.filter(Boolean).join(' ')}>
      <Plot figure={figure} label="Factor scores by cluster" />
    </ViewFrame>
  );
}

interface LoadingsProps {
  factors: Factors;
  axes: Axis[];
  fileName: string;
  switcher: ReactNode;
}

function Loadings({ factors: { loadings, noise }, axes, fileName, switcher }: LoadingsProps) {
  const shown = useMemo(() => leadingColumns(loadings, MOST_LOADINGS_SHOWN), [loadings]);
  const factors = [...loadings[0].keys()];
  const largest = Math.max(...shown.flatMap((j) => loadings[j].map(Math.abs)));

  function download() {
    const columns = [
      { name: 'column', cell: (j: number) => axes[j].title },
      ...factors.map((k) => ({ name: `factor_${k + 1}`, cell: (j: number) => loadings[j][k] })),
      { name: 'noise', cell: (j: number) => noise[j] },
    ];
    return downloadText(
      `${fileStem(fileName)}-loadings.csv`,
      'text/csv',
      csvChunks(columns, axes.length),
    );
  }

  const tools = (
    <>
      {switcher}
      <button type="button" className="button push-right" onClick={download}>
        Download CSV
      </button>
    </>
  );
  const which =
    shown.length < axes.length
      ? `The ${shown.length} columns that count most, of ${axes.length}. `
      : '';
  return (
    <ViewFrame
      tools={tools}
      caption={`${which}Each factor has length 1, in the units of the columns, so a column of large values counts for more.`}
    >
      <Scroller label="Table of loadings">
        <table className="numbers sheet" aria-label="Loadings">
          <thead>
            <tr>
              <th scope="col">Column</th>
              {factors.map((k) => (
                <th key={k} scope="col">
                  Factor {k + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((j) => (
              <tr key={j}>
                <th scope="row">{axes[j].title}</th>
                {factors.map((k) => (
                  <td
                    key={k}
                    className={loadings[j][k] < 0 ? 'shaded negative' : 'shaded'}
                    style={
                      { '--share': (1.5 * Math.abs(loadings[j][k])) / largest } as CSSProperties
                    }
                  >
                    {fixed(loadings[j][k], 3)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ViewFrame>
  );
}

export function FactorsView({ source, dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const [part, setPart] = useState('scores');
  if (!result) return <NoResult />;
  const { factors } = result.fit.model;
  if (!factors)
    return (
      <Placeholder title="This model has no factors">
        Choose a common-factor family, or open such a model under Models.
      </Placeholder>
    );

  const switcher = <SegmentedField label="Show" value={part} choices={PARTS} onChange={setPart} />;
  if (part === 'scores') return <Scores result={result} switcher={switcher} />;
  if (part === 'loadings')
    return (
      <Loadings factors={factors} axes={dataset.axes} fileName={source.name} switcher={switcher} />
    );
  return (
    <ViewFrame
      tools={switcher}
      caption="Lower is better. Click a cell to open that model. A dash marks one that failed or collapsed."
    >
      <Scroller label="Tables of BIC">
        <BicTable result={result} />
      </Scroller>
    </ViewFrame>
  );
}
