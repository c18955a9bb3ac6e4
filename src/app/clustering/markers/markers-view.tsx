import type { ComponentType } from 'react';
import { fileStem } from '../../download.ts';
import { GLOSSARY } from '../../glossary.ts';
import { CheckField, SegmentedField } from '../../parts/fields.tsx';
import { NoResult, type ViewProps } from '../views/view.tsx';
import { useClusterSelection } from './cluster-selection.ts';
import { display, type Panel, useDisplay } from './display.ts';
import { HeatMap } from './heat-map/heat-map.tsx';
import { Histograms } from './histograms.tsx';
import { Overview } from './overview/overview.tsx';
import type { PanelProps } from './panel.ts';
import { PopulationTable } from './population-table.tsx';
import { shownGroups, useSubject } from './subject.ts';
import './markers.css';

const PANELS: Record<Panel, { name: string; Content: ComponentType<PanelProps> }> = {
  heat: { name: 'Heat map', Content: HeatMap },
  histograms: { name: 'Histograms', Content: Histograms },
  table: { name: 'Table', Content: PopulationTable },
  overview: { name: 'PCA', Content: Overview },
};

const CHOICES = (Object.keys(PANELS) as Panel[]).map((value) => ({
  value,
  name: PANELS[value].name,
  explanation: value === 'overview' ? GLOSSARY.pca : undefined,
}));

/** What sets each cluster apart, column by column. */
export function MarkersView({ source }: ViewProps) {
  const subject = useSubject();
  return subject ? <Panels subject={subject} stem={fileStem(source.name)} /> : <NoResult />;
}

function Panels({ subject, stem }: Omit<PanelProps, 'selection'>) {
  const panel = useDisplay((state) => state.panel);
  const everyColumn = useDisplay((state) => state.everyColumn);
  const numeric = subject.prepared.table.columns.filter(({ kind }) => kind === 'number');
  const selection = useClusterSelection(shownGroups(subject));
  const { Content } = PANELS[panel];
  return (
    <div className="markers">
      <div className="markers-switch">
        <SegmentedField
          label="Show"
          value={panel}
          choices={CHOICES}
          onChange={(panel) => display({ panel })}
        />
        {panel !== 'overview' && numeric.length > subject.dataset.names.length && (
          <CheckField
            label="Include columns that were not clustered"
            value={everyColumn}
            onChange={(everyColumn) => display({ everyColumn })}
          />
        )}
      </div>
      <Content subject={subject} selection={selection} stem={stem} />
    </div>
  );
}
