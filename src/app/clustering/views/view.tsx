import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { countOf } from '../../../data/format.ts';
import type { Source } from '../../opening/source.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { ViewFrame as SharedFrame, type ViewFrameProps } from '../../parts/view-frame.tsx';
import { ImageHeading } from '../../plot/image/image-buttons.tsx';
import { OpenBestSoFar } from '../models/best-so-far.tsx';
import { useShown } from '../samples/shown/shown.ts';
import { type Subset, subsetTitle } from '../samples/shown/subsets.ts';
import { isWorking, useRun } from '../state/run.ts';
import { vocabulary } from '../vocabulary.ts';
import { SelectionStatus } from './selection-tools.tsx';

export interface ViewProps {
  source: Source;
  dataset: PreparedDataset;
}

interface FrameProps extends ViewFrameProps {
  /** The view keeps to the sample or group that is shown: with its rows alone, or with the model too. */
  follows?: 'rows' | 'model';
  /** For a view of other rows than the run's. */
  shown?: Subset;
}

function aboutShown(shown: Subset, follows: FrameProps['follows']): string {
  if (!follows) return 'Of all samples.';
  const { grouping, members, rows } = shown;
  const from = grouping === undefined ? '' : ` from ${countOf(members.length, 'sample')}`;
  return `Only ${subsetTitle(shown)}: ${countOf(rows, `drawn ${vocabulary().row}`)}${from}.`;
}

/** While part of a study is shown, the caption and any saved image say which. */
export function ViewFrame({ follows, caption, shown: own, ...frame }: FrameProps) {
  const ofRun = useShown();
  const shown = own ?? ofRun;
  const lead = shown && (
    <>
      <strong>{aboutShown(shown, follows)}</strong>{' '}
      {follows === 'model' && 'The model is the whole study’s. '}
    </>
  );
  return (
    <ImageHeading value={shown && follows ? subsetTitle(shown) : undefined}>
      <SharedFrame
        {...frame}
        caption={
          <>
            {lead}
            {caption}
          </>
        }
        status={<SelectionStatus />}
      />
    </ImageHeading>
  );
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
