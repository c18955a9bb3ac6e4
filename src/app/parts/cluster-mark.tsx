import { clusterToken } from '../plot/theme.ts';

/** A cluster's colour together with its number, which counts from 1. */
export function ClusterMark({ cluster }: { cluster: number }) {
  return (
    <span className="cluster-mark">
      <span className="swatch" style={{ background: `var(${clusterToken(cluster)})` }} />
      {cluster === 0 ? 'Left out' : cluster}
    </span>
  );
}
