import { clusterToken } from '../../plot/theme.ts';
import { type Cluster, clusterHolding } from './grouping.ts';

type Marked = Pick<Cluster, 'number' | 'colour' | 'name'>;

export function colourValue(cluster: Marked | undefined): string {
  return `var(${clusterToken(cluster?.colour ?? 0)})`;
}

/** A cluster's colour, number and name. Without a cluster, it stands for the rows left out. */
export function ClusterMark({ cluster, brief }: { cluster: Marked | undefined; brief?: boolean }) {
  return (
    <span className="cluster-mark" title={cluster?.name || undefined}>
      <span className="swatch" style={{ background: colourValue(cluster) }} />
      {cluster?.number ?? 'Left out'}
      {!brief && cluster?.name && <span className="cluster-name truncate">{cluster.name}</span>}
    </span>
  );
}

/** Heads whatever belongs to one component, and says which population that is part of. */
export function ComponentMark({ component, clusters }: { component: number; clusters: Cluster[] }) {
  const cluster = clusterHolding(clusters, component);
  if (clusters.every(({ components }) => components.length === 1))
    return <ClusterMark cluster={cluster} />;
  return (
    <span className="component-mark">
      <strong>Component {component + 1}</strong> <span className="hint">in</span>{' '}
      <ClusterMark cluster={cluster} />
    </span>
  );
}
