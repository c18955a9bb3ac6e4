import { useState } from 'react';
import { SegmentedField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { useRun } from '../state/run.ts';
import { NoResult, ViewFrame, type ViewProps } from '../views/view.tsx';
import { BicTable } from './bic-table.tsx';
import { Loadings } from './loadings.tsx';
import { Scores } from './scores.tsx';
import './factors.css';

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

export function FactorsView({ source, dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const [chosen, setPart] = useState('scores');
  if (!result) return <NoResult />;
  const { factors } = result.fit.model;
  if (!factors)
    return (
      <Placeholder title="This model has no factors">
        Choose a common-factor family, or open such a model under Models.
      </Placeholder>
    );

  // The automatic method tries one number of factors, so it has none to compare.
  const parts = PARTS.filter(({ value }) => value !== 'number' || !result.fit.found);
  const part = parts.some(({ value }) => value === chosen) ? chosen : 'scores';
  const switcher = <SegmentedField label="Show" value={part} choices={parts} onChange={setPart} />;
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
