import type { Fit } from '../../../mixture/types.ts';
import { fixed } from '../../words.ts';
import { bestSoFar } from '../state/progress.ts';
import { useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';

/** The criterion for each number of clusters. It fills in as the search goes. */
export function Candidates() {
  const candidates = useRun((run) => run.candidates);
  const result = useRun((run) => run.result);
  const chosenCriterion = useSettings((settings) => settings.criterion);
  const criterion = result?.criterion ?? chosenCriterion;
  const best = result?.fit ?? bestSoFar(candidates, criterion);
  if (!best || (result && candidates.length === 1)) return null;

  const name = criterion.toUpperCase();
  const standing = (fit: Fit) => {
    if (fit.model.components.length === best.model.components.length) return 'best';
    return fit.degenerate ? 'collapsed' : `+${fixed(fit[criterion] - best[criterion], 1)}`;
  };
  return (
    <section>
      <h2 className="section-heading">Models tried</h2>
      <table className="numbers candidates" aria-label="Models tried">
        <thead>
          <tr>
            <th scope="col">Clusters</th>
            <th scope="col" title="Lower is better">
              {name}
            </th>
            <th scope="col">From best</th>
          </tr>
        </thead>
        <tbody>
          {candidates
            .toSorted((a, b) => a.components - b.components)
            .map(({ components, fit, failure }) => (
              <tr key={components} aria-current={fit && standing(fit) === 'best'}>
                <th scope="row">{components}</th>
                {fit ? (
                  <>
                    <td>{fixed(fit[criterion], 1)}</td>
                    <td>{standing(fit)}</td>
                  </>
                ) : (
                  <td colSpan={2} className="hint candidate-failure">
                    {failure}
                  </td>
                )}
              </tr>
            ))}
        </tbody>
      </table>
    </section>
  );
}
