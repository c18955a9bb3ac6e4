/** The two views, on the open study. */
import { fileStem } from '../../download.ts';
import { changeStudy } from '../samples/edits.ts';
import { WithCounts } from '../samples/use-counts.tsx';
import { useSettings } from '../state/settings.ts';
import type { ViewProps } from '../views/view.tsx';
import { CompareView } from './compare-view.tsx';
import { CountsView } from './counts-view.tsx';

const useDesign = () => useSettings(({ study }) => study?.design);

export function CountsTab({ source }: ViewProps) {
  const props = { stem: fileStem(source.name), design: useDesign() };
  return <WithCounts>{(counts) => <CountsView counts={counts} {...props} />}</WithCounts>;
}

export function CompareTab({ source }: ViewProps) {
  const props = { stem: fileStem(source.name), design: useDesign() };
  return (
    <WithCounts>
      {(counts) => (
        <CompareView counts={counts} {...props} onDesign={(design) => changeStudy({ design })} />
      )}
    </WithCounts>
  );
}
