import { useCallback } from 'react';
import { useLatest } from '../../parts/use-latest.ts';
import type { ClusterSelection } from './cluster-selection.ts';
import { useDisplay } from './display.ts';
import { statisticsOf } from './statistics.ts';
import type { Subject } from './subject.ts';

export interface PanelProps {
  subject: Subject;
  selection: ClusterSelection;
  /** Begins the names of downloads. */
  stem: string;
}

/** The last statistics stand until the next are ready. `fresh` waits for those. */
export function useStatistics({ subject, selection: { selected } }: PanelProps) {
  const everyColumn = useDisplay((state) => state.everyColumn);
  const fresh = useCallback(
    () => statisticsOf(subject, { selected, everyColumn }),
    [subject, selected, everyColumn],
  );
  return { statistics: useLatest(fresh), fresh };
}
