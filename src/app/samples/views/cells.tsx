import type { CSSProperties, ReactNode } from 'react';
import { ClusterMark } from '../../clustering/populations/cluster-mark.tsx';

export function Mark({ cluster, name = '' }: { cluster: number; name?: string }) {
  return <ClusterMark cluster={{ number: cluster, colour: cluster, name }} />;
}

/** `share` runs from 0, for no shade, to 1. NaN has none either. */
export function ShadedCell({ share, children }: { share: number; children: ReactNode }) {
  return (
    <td className="shaded" style={{ '--share': share || 0 } as CSSProperties}>
      {children}
    </td>
  );
}
