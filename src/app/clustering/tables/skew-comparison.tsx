import { familyOf } from '../../../families/registry.ts';
import { nameOfModel } from '../../../mixture/em/problem.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { TableHead } from '../../parts/table-head.tsx';
import { fixed } from '../../words.ts';
import { candidateKey, fitOf } from '../state/candidates.ts';
import { useRun } from '../state/run.ts';

const FAMILIES = ['normal', 'skew-normal'] as const;

/** The normal and skew-normal fits with the open model's structure and number of components. */
export function SkewComparison({ model }: { model: MixtureModel }) {
  const candidates = useRun((run) => run.candidates);
  const [normal, skewed] = FAMILIES.map((family) =>
    fitOf(candidates, candidateKey({ ...nameOfModel(model), family })),
  );
  if (!normal || !skewed) {
    return (
      <section>
        <h3>Normal against skew-normal</h3>
        <p className="hint">
          Fit both families to see here whether skewness is worth its parameters.
        </p>
      </section>
    );
  }
  const gain = normal.bic - skewed.bic;
  return (
    <section>
      <h3>Normal against skew-normal</h3>
      <table className="numbers tables-comparison" aria-label="Normal against skew-normal">
        <TableHead
          of={[
            'Family',
            { name: 'Log-likelihood', term: 'logLik' },
            'Parameters',
            { name: 'BIC', term: 'bic' },
          ]}
        />
        <tbody>
          {[normal, skewed].map(({ model: { family }, logLik, parameters, bic }) => (
            <tr key={family}>
              <th scope="row">{familyOf(family).name}</th>
              <td>{fixed(logLik, 2)}</td>
              <td>{parameters}</td>
              <td>{fixed(bic, 2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        {normal.degenerate || skewed.degenerate
          ? 'One of these fits has collapsed, so BIC cannot choose between them.'
          : `BIC prefers the ${gain > 0 ? 'skew-normal' : 'normal'}, by ${fixed(Math.abs(gain), 1)}.`}
      </p>
    </section>
  );
}
