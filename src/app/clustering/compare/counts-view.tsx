import { type CSSProperties, useMemo, useState } from 'react';
import { scaleOf, transformOf } from '../../../cytometry/transforms/transform.ts';
import { formatCount, formatNumber } from '../../../data/format.ts';
import { rangeOf } from '../../../numerics/statistics.ts';
import { LEAST_ROWS_FOR_MEDIAN } from '../../../study/compare/compare.ts';
import { type Design, fittingDesign, resolveDesign } from '../../../study/compare/design.ts';
import {
  markersOf,
  mediansOf,
  sharesOf,
  transformForMedians,
  WHOLES,
  type Whole,
} from '../../../study/compare/measures.ts';
import { mediansCsv, populationsCsv } from '../../../study/compare/tables.ts';
import { frequenciesCsv } from '../../../study/counts/tables.ts';
import type { Tally } from '../../../study/counts/tally.ts';
import { downloadText } from '../../download.ts';
import { SegmentedField, SelectField } from '../../parts/fields.tsx';
import { usePage } from '../../parts/pager.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { SeriesKey } from '../../plot/marks/series-key.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { percent } from '../../words.ts';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import type { StudyCounts } from '../samples/use-counts.tsx';
import { DownloadButton } from '../views/download-button.tsx';
import { vocabulary } from '../vocabulary.ts';
import { countsFigure, countsHeight, type Measure, type SampleLine } from './counts-figure.ts';
import './compare.css';

const SAMPLES_AT_ONCE = 100;

interface Shown extends Measure {
  caption: string;
  read: (tally: Tally) => number[];
  /** What the column beside the sample counts. */
  whole: Whole;
}

/** A share is left out where it would repeat a wider one. */
function measuresOf({ tallies, transforms }: StudyCounts): Shown[] {
  const { row, group } = vocabulary();
  const differ = (a: Whole, b: Whole) =>
    tallies.some((tally) => WHOLES[a](tally) !== WHOLES[b](tally));
  const everyRow = `Every ${row} of every sample is counted.`;
  const share = (whole: Whole, of: string, meaning: string): Shown => ({
    title: `% of ${of}`,
    caption: `${everyRow} Shares are of ${meaning}.`,
    format: percent,
    isShare: true,
    read: (tally) => sharesOf(tally, whole),
    whole,
  });
  const medians = markersOf(tallies).map(
    (column): Shown => ({
      title: `Median ${column}`,
      caption: `In original units. A median of fewer than ${LEAST_ROWS_FOR_MEDIAN} ${row}s takes no part in a comparison, and the table has it in italics.`,
      format: (value) => formatNumber(value, 3),
      transform: transformForMedians(
        transformOf(transforms, column),
        tallies.flatMap((tally) => mediansOf(tally, column)),
      ),
      read: (tally) => mediansOf(tally, column),
      whole: 'clustered',
    }),
  );
  return [
    differ('clustered', 'parent') &&
      share('clustered', 'clustered', `the ${row}s that are in any ${group}`),
    differ('parent', 'total') &&
      share('parent', 'parent', `the ${row}s in the gate that was clustered`),
    share('total', `all ${row}s`, `all its ${row}s`),
    {
      title: 'Count',
      caption: everyRow,
      format: formatCount,
      read: ({ sizes }: Tally) => sizes,
      whole: 'total' as const,
    },
    ...medians,
  ].filter((measure) => measure !== false);
}

type Line = SampleLine & { j: number };

/** In the order of the groups that are compared, with the samples of none at the end. */
function linesOf(
  { tallies, groupings }: StudyCounts,
  design: Design | undefined,
  { read }: Shown,
): Line[] {
  const fitting = fittingDesign(groupings, design);
  const resolved = fitting && resolveDesign(groupings, fitting);
  const order = [...(resolved?.groups ?? []), ''];
  return tallies
    .map((tally, j) => ({
      j,
      name: tally.name,
      group: resolved?.by.groups[j] ?? '',
      values: read(tally),
    }))
    .sort((a, b) => order.indexOf(a.group) - order.indexOf(b.group));
}

interface CountsViewProps {
  counts: StudyCounts;
  /** What downloads are named after. */
  stem: string;
  design: Design | undefined;
}

export function CountsView({ counts, stem, design }: CountsViewProps) {
  const [form, setForm] = useState<'table' | 'chart'>('table');
  const [wanted, setWanted] = useState('');
  const measures = useMemo(() => measuresOf(counts), [counts]);
  const measure = measures.find(({ title }) => title === wanted) ?? measures[0];
  const all = useMemo(() => linesOf(counts, design, measure), [counts, design, measure]);
  const { first, end, pager } = usePage(all, SAMPLES_AT_ONCE, 'samples');
  const lines = useMemo(() => all.slice(first, end), [all, first, end]);

  const table = { ...counts, names: counts.clusters.map(({ name }) => name) };
  const save = (name: string, chunks: Iterable<string>) =>
    downloadText(`${stem}-${name}.csv`, 'text/csv', chunks);
  const tools = (
    <>
      <SelectField
        label="Show"
        value={measure.title}
        choices={measures.map(({ title }) => ({ value: title, name: title }))}
        onChange={setWanted}
      />
      <SegmentedField
        label="As"
        value={form}
        choices={[
          { value: 'table', name: 'Table' },
          { value: 'chart', name: 'Chart' },
        ]}
        onChange={setForm}
      />
      {pager}
      <div className="button-row push-right">
        <DownloadButton
          what="wide"
          title={`A line for each sample, with all its ${measure.transform ? 'medians' : 'counts and shares'}, as CSV`}
          save={() =>
            measure.transform
              ? save('medians', mediansCsv(table))
              : save('frequencies', frequenciesCsv(table))
          }
        />
        <DownloadButton
          what="long"
          title={`A line for each sample and ${vocabulary().group}, with its count, shares and medians, as CSV`}
          save={() => save('populations', populationsCsv(table))}
        />
      </div>
    </>
  );
  return (
    <ViewFrame tools={tools} caption={measure.caption}>
      {form === 'table' ? (
        <CountsTable {...{ counts, measure, lines, all }} />
      ) : (
        <CountsChart {...{ counts, measure, lines }} />
      )}
    </ViewFrame>
  );
}

interface PartProps {
  counts: StudyCounts;
  measure: Shown;
  lines: Line[];
}

function CountsChart({ counts: { clusters }, measure, lines }: PartProps) {
  const theme = useTheme();
  const figure = useMemo(
    () => countsFigure(lines, clusters, measure, theme),
    [lines, clusters, measure, theme],
  );
  const height = countsHeight(lines.length);
  return (
    <>
      <SeriesKey entries={figure.exported?.key ?? []} />
      <Scroller label="Chart of the samples">
        <div className="tall-plot" style={{ minHeight: height, maxHeight: 2 * height }}>
          <Plot figure={figure} label={`${measure.title} by sample`} />
        </div>
      </Scroller>
    </>
  );
}

function CountsTable({ counts, measure, lines, all }: PartProps & { all: Line[] }) {
  const { tallies, groupings, clusters } = counts;
  const { transform, format, whole } = measure;
  const { forward } = scaleOf(transform ?? { kind: 'none' });
  // Amounts are shaded within a population, so that a rare one shows too. Medians share one scale.
  const ofMedians = rangeOf(all.flatMap(({ values }) => values.map(forward)));
  const ranges = clusters.map((_, k) =>
    transform ? ofMedians : [0, rangeOf(all.map(({ values }) => values[k]))[1]],
  );
  const shade = (value: number, [low, high]: number[]) =>
    ({ '--share': (forward(value) - low) / (high - low) || 0 }) as CSSProperties;
  return (
    <Scroller label="Table of the samples">
      <table className="numbers sheet" aria-label={`${measure.title} by sample`}>
        <thead>
          <tr>
            <th scope="col">Sample</th>
            {groupings.map(({ name }) => (
              <th key={name} scope="col" className="words">
                {name}
              </th>
            ))}
            <th scope="col">{vocabulary().Row}s</th>
            {clusters.map((population) => (
              <th key={population.number} scope="col">
                <ClusterMark cluster={population} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map(({ j, name, values }) => (
            <tr key={j}>
              <th scope="row" title={name}>
                {name}
              </th>
              {groupings.map((grouping) => (
                <td key={grouping.name} className="words">
                  {grouping.groups[j]}
                </td>
              ))}
              <td>{formatCount(WHOLES[whole](tallies[j]))}</td>
              {clusters.map(({ number }, k) => (
                <td key={number} className="shaded" style={shade(values[k], ranges[k])}>
                  {transform && tallies[j].sizes[k] < LEAST_ROWS_FOR_MEDIAN ? (
                    <em>{format(values[k])}</em>
                  ) : (
                    format(values[k])
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
