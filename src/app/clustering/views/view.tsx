import type { PreparedDataset } from '../../../data/preparation/prepared-dataset.ts';
import type { Source } from '../../opening/source.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { ViewFrame as SharedFrame, type ViewFrameProps } from '../../parts/view-frame.tsx';
import { OpenBestSoFar } from '../models/best-so-far.tsx';
import { isWorking, useRun } from '../state/run.ts';
import { SelectionStatus } from './selection-tools.tsx';

export interface ViewProps {
  source: Source;
  dataset: PreparedDataset;
}

export function ViewFrame(props: ViewFrameProps) {
  return <SharedFrame {...props} status={<SelectionStatus />} />;
}

/** Stands in for a view that needs a finished fit. */
export function NoResult() {
  const fitting = useRun(isWorking);
  return fitting ? (
    <Placeholder busy title="Fitting">
      <span className="stack fitting-offer">
        This view fills in when the fit has finished.
        <OpenBestSoFar />
      </span>
    </Placeholder>
  ) : (
    <Placeholder title="Nothing to show">No model had finished when the fit stopped.</Placeholder>
  );
}
