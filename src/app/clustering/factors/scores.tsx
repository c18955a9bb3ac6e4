import { type ReactNode, useMemo, useState } from 'react';
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { SelectField } from '../../parts/fields.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import type { Result } from '../state/run.ts';
import { ViewFrame } from '../views/view.tsx';
import { scoresFigure } from './scores-figure.ts';

export function Scores({ result, switcher }: { result: Result; switcher: ReactNode }) {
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
