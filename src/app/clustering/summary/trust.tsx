import { useMemo } from 'react';
import { countOf, formatCount } from '../../../data/format.ts';
import { Facts } from '../../parts/facts.tsx';
import type { Score } from '../figures/shading.ts';
import { interact } from '../state/interaction.ts';
import type { Result } from '../state/run.ts';
import { vocabulary } from '../vocabulary.ts';
import { countDoubts, DOUBTFUL, OUTLYING } from './doubts.ts';
import { startsSentence } from './sentences.ts';
import { StabilityCheck } from './stability-check.tsx';

export function Trust({ result }: { result: Result }) {
  const { fit, analysis, assignments, clusters } = result;
  const { doubtful, outlying, byChance } = useMemo(() => countDoubts(assignments), [assignments]);
  const { row, Row } = vocabulary();
  const link = (rows: number, shading: Score) => (
    <button
      type="button"
      className="link-button"
      title="Show them on the plot"
      onClick={() => interact({ view: 'scatter', shading })}
    >
      {countOf(rows, row)}
    </button>
  );
  return (
    <section>
      <h2 className="section-heading">Trust</h2>
      <div className="stack trust">
        <Facts
          facts={[
            {
              name: 'In doubt',
              value: link(doubtful, 'uncertainty'),
              explanation: `${Row}s with a probability of ${DOUBTFUL} or more of belonging to another cluster.`,
            },
            {
              name: byChance > 0 ? `Outlying (${formatCount(byChance)} expected)` : 'Outlying',
              value: link(outlying, 'outliers'),
              explanation: `${Row}s with an outlier score of ${OUTLYING} or more.`,
            },
          ]}
        />
        {!fit.found && <p className="hint">{startsSentence(fit.starts)}</p>}
        {clusters.length > 1 && !fit.learnt && (
          <StabilityCheck
            key={JSON.stringify([analysis.key, clusters.map(({ components }) => components)])}
            result={result}
          />
        )}
      </div>
    </section>
  );
}
