import { useMemo } from 'react';
import { countOf } from '../../../data/format.ts';
import { SeriesKey } from '../../plot/marks/series-key.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { CriterionField } from '../controls/criterion-field.tsx';
import { criteriaFigure, seriesOf } from '../figures/criteria.ts';
import { candidateKeyOf, fitOf, foundAnswer, ranked } from '../state/candidates.ts';
import { openModel } from '../state/choices.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { AccuracyView } from '../training/accuracy.tsx';
import { NoResult, ViewFrame, type ViewProps } from '../views/view.tsx';
import { Comparison } from './comparison.tsx';
import { FoundRanking } from './found-ranking.tsx';
import { RankingTable } from './ranking-table.tsx';
import './models.css';

const CAPTION =
  'Lower is better; a gap under 2 is slight, and one over 10 is strong. Click a model to open it in every view, or tick two to compare them.';

export function ModelsView({ dataset }: ViewProps) {
  const candidates = useRun((run) => run.candidates);
  const compared = useInteraction((state) => state.compared);
  const [first, second] = compared.map((key) => fitOf(candidates, key));
  if (candidates.length === 0) return <NoResult />;
  if (first && second) return <Comparison dataset={dataset} first={first} second={second} />;
  const learnt = foundAnswer(candidates)?.learnt;
  if (learnt) return <AccuracyView learnt={learnt} />;
  return foundAnswer(candidates) ? <FoundRanking /> : <Ranking />;
}

function Ranking() {
  const candidates = useRun((run) => run.candidates);
  const searching = useRun((run) => run.status === 'fitting');
  const searchedBy = useRun((run) => run.criterion);
  const open = useRun((run) => run.result && candidateKeyOf(run.result.fit));
  const criterion = useInteraction((state) => state.rankBy) ?? searchedBy;
  const theme = useTheme();
  const series = useMemo(() => seriesOf(candidates, theme), [candidates, theme]);
  const figure = useMemo(
    () => criteriaFigure(series, criterion, open, theme),
    [series, criterion, open, theme],
  );
  const ranking = useMemo(() => ranked(candidates, criterion), [candidates, criterion]);

  const tools = (
    <>
      <CriterionField
        label="Rank by"
        value={criterion}
        onChange={(rankBy) => interact({ rankBy })}
      />
      <span className="faint push-right">
        {countOf(candidates.length, 'model')}
        {searching && ' so far'}
      </span>
    </>
  );
  return (
    <ViewFrame tools={tools} caption={CAPTION}>
      <SeriesKey entries={series} />
      <Plot figure={figure} label={`${criterion.toUpperCase()} of each model`} onPick={openModel} />
      <RankingTable ranking={ranking} criterion={criterion} open={open} />
    </ViewFrame>
  );
}
