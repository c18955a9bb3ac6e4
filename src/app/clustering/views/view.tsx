import type { ReactNode } from 'react';
import type { PreparedDataset } from '../../../data/table.ts';
import type { Source } from '../../opening/source.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { isWorking, useRun } from '../state/run.ts';
import { SelectionStatus } from './selection-tools.tsx';

export interface ViewProps {
  source: Source;
  dataset: PreparedDataset;
}

interface ViewFrameProps {
  tools?: ReactNode;
  /** How to read the view. */
  caption: ReactNode;
  children: ReactNode;
}

export function ViewFrame({ tools, caption, children }: ViewFrameProps) {
  return (
    <figure className="view">
      {tools && <div className="view-tools">{tools}</div>}
      {children}
      <figcaption>
        <span className="hint">{caption}</span>
        <SelectionStatus />
      </figcaption>
    </figure>
  );
}

/** Stands in for a view that needs a finished fit. */
export function NoResult() {
  const fitting = useRun(isWorking);
  return fitting ? (
    <Placeholder busy title="Fitting">
      This view fills in when the fit has finished.
    </Placeholder>
  ) : (
    <Placeholder title="Nothing to show">No model had finished when the fit stopped.</Placeholder>
  );
}
