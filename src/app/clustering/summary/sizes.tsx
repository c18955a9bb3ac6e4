import { Fragment } from 'react';
import { formatCount } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { familyOf } from '../../../families/registry.ts';
import { sum } from '../../../numerics/vector.ts';
import { TableHead } from '../../parts/table-head.tsx';
import { percent } from '../../words.ts';
import { ClusterMark, colourValue } from '../populations/cluster-mark.tsx';
import { useShown } from '../samples/shown/shown.ts';
import { groupsWithin, subsetTitle } from '../samples/shown/subsets.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { isMerged, type Result } from '../state/run.ts';
import { vocabulary } from '../vocabulary.ts';
import { useSentences } from './use-sentences.ts';

/** Up to 4 degrees of freedom there is no kurtosis, and from 30 a t is all but normal. */
const tailsInWords = (nu: number) => (nu <= 4 ? 'heavy' : nu < 30 ? 'medium' : 'light');

/** With more clusters than this, a sentence is cut to one line until its cluster is brought forward. */
const MOST_IN_FULL = 8;
/** A longer list scrolls by itself, so that the slider above and the warnings below stay in sight. */
const MOST_IN_SIGHT = 10;

/** The clusters' sizes, what sets each apart, and the legend of the plots. */
export function Sizes({ table, result }: { table: Table; result: Result }) {
  const sentences = useSentences(table, result.assignments);
  const focus = useInteraction((state) => state.focus);
  const { family, components } = result.fit.model;
  const shown = useShown();
  const { sizes } = groupsWithin(result.assignments, shown);
  const assigned = Math.max(1, sum(sizes));
  const largest = Math.max(1, ...sizes);
  const named = result.clusters.some(({ name }) => name);
  const withNu =
    !isMerged(result) &&
    !result.fit.found?.cut &&
    !result.fit.learnt &&
    familyOf(family).tail?.degreesOfFreedom;
  const list = (
    <table className="numbers sizes" aria-label="Cluster sizes">
      {shown && (
        <caption className="hint">
          Counted in the drawn {vocabulary().row}s of {subsetTitle(shown)}. All else here is of all
          samples.
        </caption>
      )}
      <TableHead
        of={[
          vocabulary().Group,
          `${vocabulary().Row}s`,
          'Share',
          withNu && { name: 'Tails', term: 'nu' },
        ]}
      />
      <tbody>
        {result.clusters.map((cluster, index) => {
          const { number } = cluster;
          const { nu } = components[cluster.components[0]];
          const focused = focus === number;
          const tone = focus && !focused ? 'faint' : undefined;
          const brief = sizes.length > MOST_IN_FULL && !focused;
          const bar = {
            width: `${(100 * sizes[index]) / largest}%`,
            background: colourValue(cluster),
          };
          return (
            <Fragment key={number}>
              <tr className={tone}>
                <th scope="row" className="wide">
                  <button
                    type="button"
                    className="size-button"
                    aria-label={`Bring cluster ${number} forward`}
                    aria-pressed={focused}
                    title="Bring this cluster forward in the plots"
                    onClick={() => interact({ focus: focused ? undefined : number })}
                  >
                    <ClusterMark cluster={cluster} />
                    {!named && <span className="bar" style={bar} />}
                  </button>
                </th>
                <td>{formatCount(sizes[index])}</td>
                <td>{percent(sizes[index] / assigned)}</td>
                {withNu && nu !== undefined && (
                  <td title={`${nu.toFixed(1)} degrees of freedom`}>{tailsInWords(nu)}</td>
                )}
              </tr>
              {sentences[index] && (
                <tr className={tone}>
                  <th scope="row" colSpan={withNu ? 4 : 3} className="sentence">
                    <p
                      className={brief ? 'truncate' : undefined}
                      title={brief ? sentences[index] : undefined}
                    >
                      {sentences[index]}
                    </p>
                  </th>
                </tr>
              )}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
  return <div className={sizes.length > MOST_IN_SIGHT ? 'many-sizes' : undefined}>{list}</div>;
}
