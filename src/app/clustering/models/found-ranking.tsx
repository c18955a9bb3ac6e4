import { Term } from '../../parts/term.tsx';
import { fixed } from '../../words.ts';
import { candidateKey, candidateKeyOf, candidateTitle } from '../state/candidates.ts';
import { openModel } from '../state/choices.ts';
import { useRun } from '../state/run.ts';
import { ViewFrame } from '../views/view.tsx';
import { CompareBox } from './compare-box.tsx';

const CAPTION = (
  <>
    Several rules each pick a grouping from many quick fits. The one that agrees most with all their
    picks wins, unless a single cloud fits as well.{' '}
    <a href="#v=1&learn=best-grouping">Why not the highest likelihood?</a> Click a row to open it,
    or tick two to compare them.
  </>
);

const CAPTION_OF_CUT =
  'The rows were parted into many small cells, which were merged into a tree. This answer is one cut of that tree, so it has no runners-up: the slider beside the result gives the other cuts.';

/** The automatic method's answer and its runners-up, which no criterion ranks. */
export function FoundRanking() {
  const candidates = useRun((run) => run.candidates);
  const open = useRun((run) => run.result && candidateKeyOf(run.result.fit));
  const isCut = useRun((run) => run.result?.fit.found?.cut !== undefined);
  return (
    <ViewFrame caption={isCut ? CAPTION_OF_CUT : CAPTION}>
      <div className="ranking ranking-found">
        <table className="numbers" aria-label="The answer and its runners-up">
          <thead>
            <tr>
              <th scope="col" className="ranking-rank">
                Rank
              </th>
              <th scope="col" className="ranking-words">
                Answer
              </th>
              {!isCut && <th scope="col">Rules for it</th>}
              <th scope="col">
                <Term of="component">Components</Term>
              </th>
              <th scope="col">
                <Term of="logLik">Log-likelihood</Term>
              </th>
            </tr>
          </thead>
          <tbody>
            {candidates.map(
              ({ fit, ...name }, index) =>
                fit?.found && (
                  <tr key={candidateKey(name)} aria-current={candidateKey(name) === open}>
                    <td>
                      <CompareBox name={name} rank={index + 1} />
                    </td>
                    <th scope="row" className="ranking-words">
                      <button
                        type="button"
                        className="row-button"
                        aria-label={`Open ${candidateTitle(name)}`}
                        onClick={() => openModel(candidateKey(name))}
                      >
                        {candidateTitle(name)}
                      </button>
                    </th>
                    {!isCut && (
                      <td>
                        {name.clusters === 1 ? '–' : `${fit.found.votes} of ${fit.found.voters}`}
                      </td>
                    )}
                    <td>{name.components}</td>
                    <td>{fixed(fit.logLik, 1)}</td>
                  </tr>
                ),
            )}
          </tbody>
        </table>
      </div>
    </ViewFrame>
  );
}
