import { useMemo, useState } from 'react';
import {
  type Comparison,
  compareSamples,
  type Difference,
} from '../../../study/compare/compare.ts';
import { type Design, designBy, fittingDesign, levelsOf } from '../../../study/compare/design.ts';
import { differencesCsv } from '../../../study/compare/tables.ts';
import * as words from '../../../study/compare/words.ts';
import { downloadText } from '../../download.ts';
import { plainChoices, SegmentedField, SelectField } from '../../parts/fields.tsx';
import { Notice } from '../../parts/notice.tsx';
import { usePage } from '../../parts/pager.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { ImageButtons } from '../../plot/image/image-buttons.tsx';
import { Plot } from '../../plot/plot.tsx';
import { paperTheme, useTheme } from '../../plot/use-theme.ts';
import type { StudyCounts } from '../samples/use-counts.tsx';
import { DownloadButton } from '../views/download-button.tsx';
import { vocabulary } from '../vocabulary.ts';
import { dotsFigure } from './dots-figure.ts';
import { effectsFigure, effectsSize } from './effects-figure.ts';
import { EffectsTable } from './effects-table.tsx';
import { NoGroups } from './no-groups.tsx';
import { differenceTitle } from './titles.ts';
import './compare.css';

const LINES_AT_ONCE = 40;

const CAPTIONS: Record<words.Subject, string> = {
  abundance: `For a small share, an odds ratio of 2 means twice as many. ${words.COMPOSITIONAL}`,
  markers:
    'Differences are between the means of the samples’ medians, on the scale that was clustered.',
};

interface CompareViewProps {
  counts: StudyCounts;
  /** What downloads are named after. */
  stem: string;
  /** Without one, the sheet suggests it. */
  design: Design | undefined;
  onDesign: (design: Design) => void;
}

export function CompareView({ counts, stem, design, onDesign }: CompareViewProps) {
  const [subject, setSubject] = useState<words.Subject>('abundance');
  const { groupings } = counts;
  const fitting = useMemo(() => fittingDesign(groupings, design), [groupings, design]);
  const comparison = useMemo(() => fitting && compareSamples(counts, fitting), [counts, fitting]);
  if (!fitting || !comparison) return <NoGroups samples={counts.tallies.map(({ name }) => name)} />;

  const columns = groupings
    .filter((grouping) => levelsOf(grouping).length > 0)
    .map(({ name }) => name);
  const table = `${stem}-${subject === 'markers' ? 'marker-' : ''}comparison.csv`;
  const tools = (
    <>
      <SelectField
        label="Compare"
        value={fitting.by}
        choices={plainChoices(columns)}
        onChange={(by) => onDesign(designBy(groupings, by))}
      />
      <SelectField
        label="Against"
        value={comparison.design.reference}
        choices={plainChoices(
          groupings.flatMap((own) => (own.name === fitting.by ? levelsOf(own) : [])),
        )}
        onChange={(reference) => onDesign({ ...fitting, reference })}
      />
      <SelectField
        label="Paired by"
        value={fitting.paired ?? ''}
        choices={[
          { value: '', name: 'Nothing' },
          ...plainChoices(columns.filter((name) => name !== fitting.by)),
        ]}
        onChange={(paired) => onDesign({ ...fitting, paired: paired || undefined })}
      />
      <DownloadButton
        what="table"
        title="Every effect, interval and p-value, as CSV"
        save={() =>
          downloadText(
            table,
            'text/csv',
            differencesCsv(
              comparison,
              subject,
              counts.clusters.map(({ name }) => name),
            ),
          )
        }
      />
    </>
  );
  const caption = `Lines are 95% intervals, and a filled dot has an adjusted p below 0.05. ${CAPTIONS[subject]}`;
  const canShow = comparison.groups.length > 1 && comparison[subject].length > 0;
  return (
    <ViewFrame tools={tools} caption={caption}>
      <Scroller label="Comparison of the groups">
        <div className="compare">
          <header>
            <div aria-live="polite">
              <h2>{words.headlineOf(comparison, subject, vocabulary().group)}</h2>
              <p>{words.describeDesign(comparison)}</p>
            </div>
            <SegmentedField
              label="Test"
              value={subject}
              choices={[
                { value: 'abundance', name: 'Abundance' },
                { value: 'markers', name: 'Medians' },
              ]}
              onChange={setSubject}
            />
          </header>
          {words.notesOn(comparison, subject).map((note) => (
            <Notice key={note} tone="warning">
              {note}
            </Notice>
          ))}
          {canShow && <Findings key={subject} {...{ counts, stem, comparison, subject }} />}
          <details className="hint">
            <summary>Method</summary>
            {words.methodOf(comparison)}
          </details>
        </div>
      </Scroller>
    </ViewFrame>
  );
}

interface FindingsProps {
  counts: StudyCounts;
  stem: string;
  comparison: Comparison;
  subject: words.Subject;
}

function Findings({ counts, stem, comparison, subject }: FindingsProps) {
  const theme = useTheme();
  const all = useMemo(() => words.ranked(comparison[subject]), [comparison, subject]);
  const size = Math.ceil(LINES_AT_ONCE / (comparison.groups.length - 1));
  const { first, end, pager } = usePage(all, size, 'differences');
  const differences = all.slice(first, end);
  const [wanted, choose] = useState<Difference>();
  const chosen =
    all.find(({ cluster, column }) => cluster === wanted?.cluster && column === wanted.column) ??
    all[0];
  const figure = useMemo(
    () => dotsFigure(counts, comparison, chosen, theme),
    [counts, comparison, chosen, theme],
  );
  const means = comparison.groups.map(
    (group, g) => `${words.formatMean(chosen.means[g], subject)} in ${group}`,
  );
  return (
    <div className="compare-findings">
      <div>
        <EffectsTable
          {...{ comparison, subject, differences, chosen }}
          clusters={counts.clusters}
          onChoose={choose}
        />
        <footer>
          <span className="hint">As a figure</span>
          <ImageButtons
            name={`${stem} differences in ${subject}`}
            size={effectsSize(differences)}
            figure={() => effectsFigure(counts, comparison, subject, differences, paperTheme())}
          />
          {pager}
        </footer>
      </div>
      <div className="compare-dots">
        <Plot
          figure={figure}
          label={`${differenceTitle(counts.clusters, chosen)} in each sample, by ${comparison.design.by}`}
        />
        <p className="hint">
          A dot for each sample{comparison.isPaired && `, joined by ${comparison.design.paired}`}.
          Bars are means: {means.join(', ')}.
        </p>
      </div>
    </div>
  );
}
