import { familyOf } from '../../families/registry.ts';
import { Term } from '../parts/term.tsx';
import { fixed } from '../words.ts';
import { useLearn } from './state.ts';

/** The runs that have finished on these points, so that they can be compared. */
export function Outcomes() {
  const outcomes = useLearn((state) => state.outcomes);
  if (outcomes.length === 0)
    return <p className="hint">Each run that reaches its end is listed here.</p>;
  const lowest = Math.min(...outcomes.map(({ bic }) => bic));
  return (
    <>
      <table className="numbers learn-outcomes" aria-label="Finished runs">
        <thead>
          <tr>
            <th>Model</th>
            <th>
              <Term of="logLik">Log-lik.</Term>
            </th>
            <th>
              <Term of="bic">BIC</Term>
            </th>
          </tr>
        </thead>
        <tbody>
          {outcomes.map(({ family, components, logLik, bic }) => (
            <tr key={bic} aria-current={bic === lowest && outcomes.length > 1}>
              <th>
                {components}&nbsp;×&nbsp;{familyOf(family).name}
              </th>
              <td>{fixed(logLik, 1)}</td>
              <td>{fixed(bic, 1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        BIC weighs the fit against the number of parameters. The lowest is best.
      </p>
    </>
  );
}
