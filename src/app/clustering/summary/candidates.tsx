import { useMemo } from 'react';
import { Term } from '../../parts/term.tsx';
import { Standing } from '../models/standing.tsx';
import { candidateKey, candidateKeyOf, candidateTitle, ranked } from '../state/candidates.ts';
import { openModel } from '../state/choices.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';

const MOST_LISTED = 4;

/** The head of the ranking, for the views that do not show all of it. */
export function Candidates() {
  const candidates = useRun((run) => run.candidates);
  const criterion = useRun((run) => run.criterion);
  const open = useRun((run) => run.result && candidateKeyOf(run.result.fit));
  const shownInFull = useInteraction((state) => state.view === 'models');
  const ranking = useMemo(() => ranked(candidates, criterion), [candidates, criterion]);
  const best = ranking.at(0)?.fit;
  if (!best || best.found || candidates.length === 1 || shownInFull) return null;

  return (
    <section>
      <header className="section-header">
        <h2 className="section-heading">
          Best by <Term of={criterion}>{criterion}</Term>
        </h2>
        <button
          type="button"
          className="link-button"
          onClick={() => interact({ view: 'models', compared: [] })}
        >
          See all {candidates.length}
        </button>
      </header>
      <table className="numbers candidates" aria-label="Best models">
        <tbody>
          {ranking.slice(0, MOST_LISTED).map(
            ({ fit, ...name }) =>
              fit && (
                <tr key={candidateKey(name)} aria-current={candidateKey(name) === open}>
                  <th scope="row">
                    <button
                      type="button"
                      className="row-button"
                      title="Open this model"
                      onClick={() => openModel(candidateKey(name))}
                    >
                      {candidateTitle(name)}
                    </button>
                  </th>
                  <td>
                    <Standing fit={fit} best={best} criterion={criterion} />
                  </td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </section>
  );
}
