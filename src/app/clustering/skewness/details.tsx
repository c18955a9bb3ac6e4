import { type ReactNode, useMemo, useState } from 'react';
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import { formatCount } from '../../../data/format.ts';
import { SYMBOLS } from '../../../mixture/diagnostics/skewness/report.ts';
import type { Assessment, ParameterName } from '../../../mixture/diagnostics/skewness/types.ts';
import { type Choice, SegmentedField, SelectField } from '../../parts/fields.tsx';
import { SeriesKey } from '../../plot/marks/series-key.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { EstimatesTable, MEANINGS } from './estimates-table.tsx';
import { fitFigure, fitLegend } from './fit-figure.ts';
import { posteriorFigure, samplerFigure } from './posterior-figures.ts';

export type Section = 'fit' | 'posterior' | 'estimates' | 'sampler';

const SECTIONS: Choice<Section>[] = [
  { value: 'fit', name: 'Fit' },
  { value: 'posterior', name: 'Posterior' },
  { value: 'estimates', name: 'Estimates' },
  { value: 'sampler', name: 'Sampler' },
];

interface DetailsProps {
  assessment: Assessment;
  /** Of the tested columns. */
  axes: Axis[];
  section: Section;
  onSection: (section: Section) => void;
}

/** What lies behind the verdict, one part at a time. */
export function Details({ assessment, axes, section, onSection }: DetailsProps) {
  const [pairIndex, setPairIndex] = useState('0');
  const [chosen, setParameter] = useState<ParameterName>('psi');
  const theme = useTheme();
  const pairs = useMemo(() => pairsOf(axes.length), [axes]);
  const pair = pairs[Number(pairIndex)] ?? pairs[0];
  const parameters = [...new Set(assessment.estimates.map(({ parameter }) => parameter))];
  const parameter = parameters.includes(chosen) ? chosen : 'psi';

  const figure = useMemo(() => {
    if (section === 'fit') return fitFigure(assessment, axes, pair, theme);
    if (section === 'posterior') return posteriorFigure(assessment, parameter, pair, theme);
    return section === 'sampler' ? samplerFigure(assessment, theme) : undefined;
  }, [assessment, axes, section, parameter, pair, theme]);

  const { ess, particles } = assessment.evidence;
  const words: Record<Section, { label: string; hint: ReactNode }> = {
    fit: {
      label: 'The skew-normal and normal fits over the tested rows',
      hint: `The skew-normal is averaged over its posterior.${pair.length > 1 ? ' Contours enclose 50% and 90% of each fit.' : ''}`,
    },
    posterior: {
      label: `Posterior of ${SYMBOLS[parameter]}`,
      hint: `${MEANINGS[parameter].line} Dashes mark the maximum-likelihood value. Near-normal rows leave the posterior wide, often with two peaks.`,
    },
    estimates: { label: 'Estimates', hint: 'In the units of the columns after their transforms.' },
    sampler: {
      label: 'Effective sample size and log B₁₀ by iteration',
      hint: `Both should level off. Only the last point counts: its ${formatCount(particles)} weighted particles are worth ${formatCount(Math.floor(ess))} independent draws, the effective sample size.`,
    },
  };
  const plotsPair = section === 'fit' || (section === 'posterior' && parameter === 'psi');

  return (
    <div className="skewness-details" data-section={section}>
      <div className="view-tools">
        <SegmentedField label="Show" value={section} choices={SECTIONS} onChange={onSection} />
        {section === 'posterior' && (
          <SelectField
            label="Of"
            value={parameter}
            choices={parameters.map((value) => ({
              value,
              name: `${MEANINGS[value].name} ${SYMBOLS[value]}`,
            }))}
            onChange={setParameter}
          />
        )}
        {plotsPair && pairs.length > 1 && (
          <SelectField
            label="Pair"
            value={pairIndex}
            choices={pairs.map((columns, i) => ({
              value: String(i),
              name: columns.map((j) => axes[j].title).join(' and '),
            }))}
            onChange={setPairIndex}
          />
        )}
      </div>
      {section === 'fit' && <SeriesKey entries={fitLegend(theme)} />}
      {figure ? (
        <Plot key={section} figure={figure} label={words[section].label} />
      ) : (
        <EstimatesTable estimates={assessment.estimates} />
      )}
      <p className="hint">{words[section].hint}</p>
    </div>
  );
}

/** A lone column stands for itself. */
function pairsOf(count: number): number[][] {
  if (count === 1) return [[0]];
  const columns = [...Array(count).keys()];
  return columns.flatMap((a) => columns.slice(a + 1).map((b) => [a, b]));
}
