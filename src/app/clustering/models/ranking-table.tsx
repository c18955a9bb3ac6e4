import { familyOf } from '../../../families/registry.ts';
import { formOf } from '../../../mixture/em/problem.ts';
import type { Candidate, Criterion, Fit } from '../../../mixture/types.ts';
import { Term } from '../../parts/term.tsx';
import { fixed } from '../../words.ts';
import { candidateKey, candidateTitle } from '../state/candidates.ts';
import { openModel } from '../state/choices.ts';
import { useRowsInView } from '../views/use-rows-in-view.ts';
import { CompareBox } from './compare-box.tsx';
import { Standing } from './standing.tsx';
import { STRUCTURE_LINES } from './structure-guide.ts';
import { StructureIcon } from './structure-icon.tsx';

const ROW_HEIGHT = 29;

interface RankingTableProps {
  ranking: Candidate[];
  criterion: Criterion;
  /** The key of the open model. */
  open?: string;
}

export function RankingTable({ ranking, criterion, open }: RankingTableProps) {
  const { scroller, above, below, rows } = useRowsInView(ranking.length, ROW_HEIGHT);
  return (
    <div ref={scroller} className="ranking">
      <table className="numbers" aria-label="Ranked models" aria-rowcount={ranking.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col" className="ranking-rank">
              Rank
            </th>
            <th scope="col" className="ranking-words ranking-family">
              Family
            </th>
            <th scope="col" className="ranking-words">
              <Term of="structure">Structure</Term>
            </th>
            <th scope="col" className="ranking-count">
              <Term of="component">Components</Term>
            </th>
            <th scope="col">
              <Term of={criterion}>{criterion.toUpperCase()}</Term>
            </th>
            <th scope="col">
              <Term of="gap">From best</Term>
            </th>
            <th scope="col" className="ranking-extra">
              <Term of="logLik">Log-likelihood</Term>
            </th>
            <th scope="col" className="ranking-extra">
              <Term of="parameters">Parameters</Term>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: above }} />
          {rows.map(({ index, attributes }) => {
            const key = candidateKey(ranking[index]);
            return (
              <tr key={key} {...attributes} aria-current={key === open}>
                <ModelCells
                  candidate={ranking[index]}
                  rank={index + 1}
                  criterion={criterion}
                  best={ranking[0].fit}
                />
              </tr>
            );
          })}
          <tr style={{ height: below }} />
        </tbody>
      </table>
    </div>
  );
}

interface ModelCellsProps {
  candidate: Candidate;
  rank: number;
  criterion: Criterion;
  best?: Fit;
}

function ModelCells({ candidate, rank, criterion, best }: ModelCellsProps) {
  const { family, structure, components, fit, failure } = candidate;
  const key = candidateKey(candidate);
  const title = candidateTitle(candidate);
  if (!fit) {
    return (
      <>
        <td className="faint">Failed</td>
        <td colSpan={7} className="ranking-words ranking-failure">
          {title} <p>{failure}</p>
        </td>
      </>
    );
  }
  return (
    <>
      <td>
        <CompareBox name={candidate} rank={rank} />
      </td>
      <th scope="row" className="ranking-words">
        <button
          type="button"
          className="row-button"
          aria-label={`Open ${title}`}
          onClick={() => openModel(key)}
        >
          {familyOf(family).name}
        </button>
      </th>
      <td className="ranking-words" title={STRUCTURE_LINES[structure]}>
        {!candidate.factors && <StructureIcon structure={structure} />} {formOf(candidate)}
      </td>
      <td>{components}</td>
      <td>{fixed(fit[criterion], 1)}</td>
      <td>
        <Standing fit={fit} best={best ?? fit} criterion={criterion} />
      </td>
      <td className="ranking-extra">{fixed(fit.logLik, 1)}</td>
      <td className="ranking-extra">{fit.parameters}</td>
    </>
  );
}
