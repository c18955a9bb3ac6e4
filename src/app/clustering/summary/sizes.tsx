import { formatCount } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { ClusterMark } from '../../parts/cluster-mark.tsx';
import { clusterToken } from '../../plot/theme.ts';
import { percent } from '../../words.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import type { Result } from '../state/run.ts';

/** The clusters' sizes, and the legend of the plots. */
export function Sizes({ result }: { result: Result }) {
  const focus = useInteraction((state) => state.focus);
  const { family, components } = result.fit.model;
  const { sizes } = result.assignments;
  const assigned = sizes.reduce((sum, size) => sum + size, 0);
  const largest = Math.max(...sizes);
  const withNu = familyOf(family).tail?.degreesOfFreedom;
  return (
    <table className="numbers" aria-label="Cluster sizes">
      <thead>
        <tr>
          <th scope="col">Cluster</th>
          <th scope="col">Rows</th>
          <th scope="col">Share</th>
          {withNu && (
            <th scope="col" title="Degrees of freedom: the smaller, the heavier the tails">
              Tails ν
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {components.map(({ nu }, index) => {
          const cluster = index + 1;
          const focused = focus === cluster;
          const bar = {
            width: `${(100 * sizes[index]) / largest}%`,
            background: `var(${clusterToken(cluster)})`,
          };
          return (
            <tr key={cluster} className={focus && !focused ? 'faint' : undefined}>
              <th scope="row" className="wide">
                <button
                  type="button"
                  className="size-button"
                  aria-label={`Bring cluster ${cluster} forward`}
                  aria-pressed={focused}
                  title="Bring this cluster forward in the plots"
                  onClick={() => interact({ focus: focused ? undefined : cluster })}
                >
                  <ClusterMark cluster={cluster} />
                  <span className="bar" style={bar} />
                </button>
              </th>
              <td>{formatCount(sizes[index])}</td>
              <td>{percent(sizes[index] / assigned)}</td>
              {withNu && nu !== undefined && <td>{nu.toFixed(nu < 100 ? 1 : 0)}</td>}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
