import { REGRESSION_SETTINGS } from '../../regression/registry.ts';
import { ModellingWorkspace, startModelling } from '../modelling/workspace.tsx';
import { EXAMPLES } from './examples.ts';
import { FormulaBuilder } from './formula-builder.tsx';
import { firstFormula } from './formula-edits.ts';

const modelling = startModelling({
  id: 'regression',
  welcome: {
    heading: 'Fit lines and curves with skewed errors',
    line: 'Explain one column by others when the scatter is lopsided, has outliers, or follows more than one line.',
    rows: 'One row per observation, with a column for the response and one for each predictor.',
  },
  command: 'regress',
  settings: REGRESSION_SETTINGS,
  tasks: { fit: 'regress', followUp: 'followUpRegression' },
  examples: EXAMPLES,
  suggest(table) {
    const formula = firstFormula(table);
    return formula ? { formula } : {};
  },
  Panel: FormulaBuilder,
});

export function Workspace({ tools }: { tools: HTMLElement | null }) {
  return <ModellingWorkspace modelling={modelling} tools={tools} />;
}
