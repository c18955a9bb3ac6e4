import { clamp } from '../../../numerics/vector.ts';
import type { Comparison, Contrast, Difference } from '../../../study/compare/compare.ts';
import * as words from '../../../study/compare/words.ts';
import { ClusterMark, colourValue } from '../populations/cluster-mark.tsx';
import type { Cluster } from '../populations/grouping.ts';
import { vocabulary } from '../vocabulary.ts';
import { reachOf } from './effects-figure.ts';

interface EffectsTableProps {
  comparison: Comparison;
  subject: words.Subject;
  differences: Difference[];
  clusters: Cluster[];
  chosen: Difference;
  onChoose: (difference: Difference) => void;
}

/** The effect as a dot, filled if it is clear, on its interval. The numbers stand beside it. */
function Interval(props: { contrast: Contrast; reach: number; subject: words.Subject }) {
  const { contrast, reach, subject } = props;
  const { effect, lower, upper } = contrast;
  const at = (value: number) => `${50 + 50 * clamp(value / reach, -1, 1)}%`;
  const side = words.isBound(contrast, subject) ? Math.sign(effect ?? 0) : 0;
  return (
    <svg className="effect-interval" aria-hidden="true">
      <line className="effect-zero" x1="50%" x2="50%" y1="0" y2="100%" />
      {side !== 0 && (
        <svg x={at(side * reach)} y="50%" aria-hidden="true">
          <path d={`M0 0l${-7 * side} 4v-8z`} data-clear={words.isClear(contrast)} />
        </svg>
      )}
      {side === 0 && lower !== null && upper !== null && (
        <line x1={at(lower)} x2={at(upper)} y1="50%" y2="50%" />
      )}
      {side === 0 && effect !== null && (
        <circle cx={at(effect)} cy="50%" r="4" data-clear={words.isClear(contrast)} />
      )}
    </svg>
  );
}

export function EffectsTable(props: EffectsTableProps) {
  const { comparison, subject, differences, clusters, chosen, onChoose } = props;
  const reach = reachOf(differences, subject);
  const hasMany = comparison.groups.length > 2;
  return (
    <table className="numbers effects" aria-label="Differences, the surest first">
      <thead>
        <tr>
          <th scope="col">{vocabulary().Group}</th>
          <th scope="col" className="effect-scale">
            <span>
              <span>lower</span> <span>higher</span>
            </span>
          </th>
          <th scope="col" className="effect-size">
            {words.EFFECT_NAMES[subject]}
          </th>
          <th scope="col" className="effect-p">
            Adjusted p
          </th>
        </tr>
      </thead>
      {differences.map((difference) => {
        const { cluster, column, contrasts } = difference;
        const population = clusters[cluster - 1];
        return (
          <tbody key={`${cluster} ${column}`} data-chosen={difference === chosen}>
            {contrasts.map((contrast, i) => {
              const [effect, interval] = words.formatEffect(contrast, subject);
              return (
                <tr key={contrast.group}>
                  {i === 0 && (
                    <th scope="rowgroup" rowSpan={contrasts.length}>
                      <button
                        type="button"
                        aria-pressed={difference === chosen}
                        onClick={() => onChoose(difference)}
                      >
                        <span className="effect-name">
                          <ClusterMark cluster={population} />{' '}
                          {column && <strong className="truncate">{column}</strong>}
                        </span>{' '}
                        <small>{words.verdictOf(difference, comparison, subject)}</small>
                        {hasMany && difference.p !== null && (
                          <small>All groups: {words.formatP(difference.adjustedP)}</small>
                        )}
                      </button>
                    </th>
                  )}
                  <td className="effect-scale" style={{ color: colourValue(population) }}>
                    <Interval contrast={contrast} reach={reach} subject={subject} />
                  </td>
                  <td>
                    {hasMany && (
                      <small className="truncate" title={contrast.group}>
                        {contrast.group}
                      </small>
                    )}{' '}
                    {effect} <small>{interval}</small>
                  </td>
                  <td data-clear={words.isClear(contrast)}>{words.formatP(contrast.adjustedP)}</td>
                </tr>
              );
            })}
          </tbody>
        );
      })}
    </table>
  );
}
