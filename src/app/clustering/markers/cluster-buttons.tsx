import { X } from 'lucide-react';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import type { Cluster } from '../populations/grouping.ts';
import { clearSelection } from '../state/selection.ts';
import type { ClusterSelection } from './cluster-selection.ts';
import type { PanelProps } from './panel.ts';

interface ClusterButtonProps {
  cluster: Cluster;
  selection: ClusterSelection;
  brief?: boolean;
}

export function ClusterButton({ cluster, selection, brief }: ClusterButtonProps) {
  return (
    <button
      type="button"
      className="cluster-button"
      aria-label={`Select the rows of cluster ${cluster.number}`}
      aria-pressed={selection.whole === cluster.number}
      onClick={() => selection.toggle(cluster.number)}
    >
      <ClusterMark cluster={cluster} brief={brief} />
    </button>
  );
}

export function SelectionMark() {
  return (
    <span className="cluster-mark selection-mark">
      <span className="swatch" />
      Selection
      <button
        type="button"
        className="icon-button"
        aria-label="Select nothing"
        onClick={clearSelection}
      >
        <X size={14} />
      </button>
    </span>
  );
}

/** The legend of a plot, which also selects. */
export function ClusterButtons({ subject, selection }: PanelProps) {
  return (
    <div className="cluster-buttons">
      {subject.result.clusters.map((cluster) => (
        <ClusterButton key={cluster.number} cluster={cluster} selection={selection} />
      ))}
      {selection.selected && <SelectionMark />}
    </div>
  );
}
