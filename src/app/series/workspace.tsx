import { valueColumns } from '../../series/input/series.ts';
import { soundDates } from '../../series/input/timeline.ts';
import { SERIES_SETTINGS } from '../../series/registry.ts';
import { ModellingWorkspace, startModelling } from '../modelling/workspace.tsx';
import { EXAMPLES } from './examples.ts';

const modelling = startModelling({
  id: 'series',
  welcome: {
    heading: 'Smooth and forecast a series with skewed noise',
    line: 'Follow a level, a trend or a volatility through noise that is lopsided or has outliers.',
    rows: 'One row per time, with a column of values and, if you have one, a column of dates.',
  },
  command: 'series',
  settings: SERIES_SETTINGS,
  tasks: { fit: 'series', followUp: 'followUpSeries' },
  examples: EXAMPLES,
  suggest(table) {
    const [column] = valueColumns(table);
    return column
      ? { column: column.name, date: soundDates(table, column.name), errors: 'skew-t' }
      : {};
  },
});

export function Workspace({ tools }: { tools: HTMLElement | null }) {
  return <ModellingWorkspace modelling={modelling} tools={tools} />;
}
