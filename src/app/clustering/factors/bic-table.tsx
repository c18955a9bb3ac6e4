import { countOf } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import type { Candidate } from '../../../mixture/types.ts';
import { TableHead } from '../../parts/table-head.tsx';
import { Term } from '../../parts/term.tsx';
import { fixed } from '../../words.ts';
import { candidateKey, candidateKeyOf, ranked } from '../state/candidates.ts';
import { openModel } from '../state/choices.ts';
import { type Result, useRun } from '../state/run.ts';
import { changeSettings, useSettings } from '../state/settings.ts';

const distinct = <Value,>(values: Value[]) => [...new Set(values)];
const ascending = (a: number, b: number) => a - b;

/** Every common-factor model of the search, by its numbers of components and of factors. */
export function BicTable({ result }: { result: Result }) {
  const candidates = useRun((run) => run.candidates).filter(({ factors }) => factors);
  const families = useSettings((settings) => settings.families);
  const best = ranked(candidates, 'bic')[0]?.fit?.bic ?? 0;
  const factorCounts = distinct(candidates.map(({ factors = 0 }) => factors)).sort(ascending);
  const componentCounts = distinct(candidates.map(({ components }) => components)).sort(ascending);

  function cell(candidate: Candidate | undefined) {
    if (!candidate?.fit || candidate.fit.degenerate)
      return <span title={candidate?.failure}>–</span>;
    const key = candidateKey(candidate);
    const gap = candidate.fit.bic - best;
    return (
      <button
        type="button"
        className="link-button"
        aria-pressed={key === candidateKeyOf(result.fit)}
        title="Open this model"
        onClick={() => openModel(key)}
      >
        {gap === 0 ? 'best' : `+${fixed(gap, 0)}`}
      </button>
    );
  }

  return (
    <>
      {distinct(candidates.map(({ family }) => family)).map((family) => (
        <table
          key={family}
          className="numbers sheet factor-bic"
          aria-label={`BIC of ${familyOf(family).name}`}
        >
          <caption>
            {familyOf(family).name}: <Term of="gap">BIC above the best</Term>
          </caption>
          <TableHead of={['Components', ...factorCounts.map((q) => countOf(q, 'factor'))]} />
          <tbody>
            {componentCounts.map((count) => (
              <tr key={count}>
                <th scope="row">{count}</th>
                {factorCounts.map((q) => (
                  <td key={q}>
                    {cell(
                      candidates.find(
                        (one) =>
                          one.family === family && one.components === count && one.factors === q,
                      ),
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
      {!families.includes('common-factor-t') && (
        <p className="factor-offer">
          <button
            type="button"
            className="button"
            onClick={() => changeSettings({ families: [...families, 'common-factor-t'] })}
          >
            Compare with no skew
          </button>
        </p>
      )}
    </>
  );
}
