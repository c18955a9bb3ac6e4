import { familyOf } from '../../families/registry.ts';
import { Term } from '../parts/term.tsx';
import { fixed } from '../words.ts';
import type { Lesson } from './lessons.ts';
import { useLearn } from './state.ts';

const JUDGES = {
  bic: {
    heading: <Term of="bic">BIC</Term>,
    decimals: 1,
    hint: 'BIC weighs the fit against the number of parameters. The lowest is best.',
  },
  misplaced: {
    heading: 'Wrong',
    decimals: 0,
    hint: '“Wrong” counts the points that are not with their true group.',
  },
};

/** The runs that have finished on these points, so that they can be compared. */
export function Outcomes({ judge = 'bic' }: { judge?: Lesson['judge'] | 'bic' }) {
  const outcomes = useLearn((state) => state.outcomes);
  if (outcomes.length === 0)
    return <p className="hint">Each run that reaches its end is listed here.</p>;
  const { heading, decimals, hint } = JUDGES[judge];
  const lowest = Math.min(...outcomes.map((outcome) => outcome[judge]));
  return (
    <>
      <table className="numbers learn-outcomes" aria-label="Finished runs">
        <thead>
          <tr>
            <th>Model</th>
            <th>
              <Term of="logLik">Log-lik.</Term>
            </th>
            <th>{heading}</th>
          </tr>
        </thead>
        <tbody>
          {outcomes.map((outcome) => (
            <tr key={outcome.bic} aria-current={outcome[judge] === lowest && outcomes.length > 1}>
              <th>
                {outcome.components}&nbsp;× {familyOf(outcome.family).name}
              </th>
              <td>{fixed(outcome.logLik, 1)}</td>
              <td>{fixed(outcome[judge], decimals)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">{hint}</p>
    </>
  );
}
