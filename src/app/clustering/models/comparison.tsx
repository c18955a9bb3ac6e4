import { ArrowLeft } from 'lucide-react';
import { useCallback, useMemo } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { countOf, formatCount } from '../../../data/format.ts';
import { agreement } from '../../../data/labels/agreement.ts';
import type { TextColumn } from '../../../data/table.ts';
import { nameOfFit } from '../../../mixture/em/problem.ts';
import { byCriterion } from '../../../mixture/search/criteria.ts';
import type { Criterion, Fit } from '../../../mixture/types.ts';
import { GLOSSARY } from '../../glossary.ts';
import { Facts } from '../../parts/facts.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Sideways } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { Term } from '../../parts/term.tsx';
import { useLatest } from '../../parts/use-latest.ts';
import { Plot } from '../../plot/plot.tsx';
import { fixed } from '../../words.ts';
import { resultOf } from '../fitting/presenter.ts';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import { candidateKeyOf, candidateTitle } from '../state/candidates.ts';
import { openModel, useChoices } from '../state/choices.ts';
import { interact } from '../state/interaction.ts';
import { type Result, useRun } from '../state/run.ts';
import { CrossTable } from '../summary/cross-table.tsx';
import { AxisFields } from '../views/scene-tools.tsx';
import { useScatter } from '../views/use-scatter.ts';
import { ViewFrame } from '../views/view.tsx';
import { DegenerateTag } from './standing.tsx';

const CAPTION =
  'The cross-table counts rows by their cluster in A, down, and in B, across. The adjusted Rand index is 1 for the same clusters, and near 0 for agreement by chance.';

const CRITERIA = ['bic', 'icl', 'aic'] as const;

function useResultOf(fit: Fit): Result | undefined {
  const analysis = useRun((run) => run.analyse)?.(fit);
  const grouping = useChoices((choices) => analysis && choices.groupings[analysis.key]);
  return useLatest(
    useCallback(async () => analysis && resultOf(analysis, grouping), [analysis, grouping]),
  );
}

export function Comparison({
  dataset,
  first,
  second,
}: {
  dataset: PreparedDataset;
  first: Fit;
  second: Fit;
}) {
  const a = useResultOf(first);
  const b = useResultOf(second);
  const tools = (
    <>
      <button type="button" className="button" onClick={() => interact({ compared: [] })}>
        <ArrowLeft size={15} />
        All models
      </button>
      <span className="push-right" />
      <AxisFields dataset={dataset} />
    </>
  );
  return (
    <ViewFrame follows="model" tools={tools} caption={CAPTION}>
      {a && b ? (
        <div className="comparison">
          <Side letter="A" dataset={dataset} result={a} />
          <Side letter="B" dataset={dataset} result={b} />
          <Scores a={a.fit} b={b.fit} />
          <Overlap a={a} b={b} />
        </div>
      ) : (
        <Placeholder busy title="Assigning rows" />
      )}
    </ViewFrame>
  );
}

function Side({
  letter,
  dataset,
  result,
}: {
  letter: string;
  dataset: PreparedDataset;
  result: Result;
}) {
  const { figure, label } = useScatter(dataset, result);
  const { degenerate } = result.fit;
  function open() {
    openModel(candidateKeyOf(result.fit));
    interact({ view: 'scatter' });
  }
  return (
    <section className="comparison-side">
      <header>
        <strong>{letter}</strong>
        <span className="truncate">{candidateTitle(nameOfFit(result.fit))}</span>
        {degenerate && <DegenerateTag />}
        <button
          type="button"
          className="link-button push-right"
          aria-label={`Open ${letter}`}
          onClick={open}
        >
          Open
        </button>
      </header>
      <Plot figure={figure} label={`${label} under model ${letter}`} />
    </section>
  );
}

/** The better of each pair of criteria is bold. No criterion chose among found groups, so they show none. */
function Scores({ a, b }: { a: Fit; b: Fit }) {
  function score(fit: Fit, rival: Fit, criterion: Criterion) {
    const text = fixed(fit[criterion], 1);
    return byCriterion(criterion)(fit, rival) < 0 ? <strong>{text}</strong> : text;
  }
  return (
    <Sideways>
      <table className="numbers" aria-label="Scores of the two models">
        <TableHead of={['Score', 'A', 'B']} />
        <tbody>
          <tr>
            <th scope="row">
              <Term of="logLik">Log-likelihood</Term>
            </th>
            <td>{fixed(a.logLik, 1)}</td>
            <td>{fixed(b.logLik, 1)}</td>
          </tr>
          <tr>
            <th scope="row">
              <Term of="parameters">Parameters</Term>
            </th>
            <td>{a.parameters}</td>
            <td>{b.parameters}</td>
          </tr>
          {(a.found ? [] : CRITERIA).map((criterion) => (
            <tr key={criterion}>
              <th scope="row">
                <Term of={criterion}>{criterion.toUpperCase()}</Term>
              </th>
              <td>{score(a, b, criterion)}</td>
              <td>{score(b, a, criterion)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Sideways>
  );
}

/** A result's clusters as a column of labels, in which the rows left out are missing. */
function asLabels({ clusters, assignments }: Result): TextColumn {
  const levels = clusters.map(({ number }) => String(number));
  return {
    kind: 'text',
    name: '',
    levels,
    codes: new Int32Array(assignments.cluster).map((cluster) => cluster - 1),
  };
}

function Overlap({ a, b }: { a: Result; b: Result }) {
  const { ari, counts, misclassified, scored } = useMemo(
    () => agreement(asLabels(b), a.assignments.cluster),
    [a, b],
  );
  return (
    <div className="stack">
      <CrossTable
        label="Clusters of A against those of B"
        corner="A \ B"
        clusters={a.clusters}
        headings={b.clusters.map((cluster) => ({
          key: String(cluster.number),
          content: <ClusterMark cluster={cluster} brief />,
        }))}
        counts={counts}
      />
      <Facts
        facts={[
          {
            name: 'Adjusted Rand index',
            value: fixed(ari, 3),
            explanation: GLOSSARY.ari,
          },
          {
            name: 'Placed differently',
            value: `${formatCount(misclassified)} of ${countOf(scored, 'row')}`,
            explanation: GLOSSARY.unpaired,
          },
        ]}
      />
    </div>
  );
}
