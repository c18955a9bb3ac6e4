import { LoaderCircle } from 'lucide-react';
import { useMemo } from 'react';
import { formatCount } from '../../../data/format.ts';
import { downloadText, fileStem } from '../../download.ts';
import { SelectField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { HOW_TO_DRAW } from '../../plot/regions/outline.ts';
import { type Subject, useSubject } from '../markers/subject.ts';
import { useSampleOfRow } from '../samples/shown/shown.ts';
import { maskOf, type Subset } from '../samples/shown/subsets.ts';
import { useInteraction } from '../state/interaction.ts';
import { DownloadButton } from '../views/download-button.tsx';
import { SelectionTools } from '../views/selection-tools.tsx';
import { NoResult, ViewFrame, type ViewProps } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { colouringsOf } from './colouring.ts';
import { coordinatesCsv } from './coordinates.ts';
import { computeUmap, dropUmap, type Embedding, LEAST_PER_GROUP, SIZES, useUmap } from './store.ts';
import { UmapPlot } from './umap-plot.tsx';
import './umap.css';

const SIZE_CHOICES = SIZES.map((size) => ({
  value: String(size),
  name: `About ${formatCount(size)}`,
}));

export function UmapView({ source }: ViewProps) {
  const subject = useSubject();
  return subject ? <Panel subject={subject} stem={fileStem(source.name)} /> : <NoResult />;
}

function aboutSample({ rows, thinned }: Embedding, shown: Subset | undefined): string {
  const count = formatCount(rows.length);
  const all = thinned
    ? `A sample of ${count} rows, which took ${LEAST_PER_GROUP} or more from each ${vocabulary().group}, or all that it had, so rare ones may look larger than they are.`
    : `All ${count} complete rows.`;
  if (!shown) return all;
  const own = formatCount(rows.filter((row) => maskOf(shown)[row]).length);
  return `The whole study’s map of ${count} rows has ${own} of them${thinned ? `, and favours rare ${vocabulary().group}s` : ''}.`;
}

function Panel({ subject, stem }: { subject: Subject; stem: string }) {
  const { size, colourBy, embedding, failure } = useUmap();
  const sampleOfRow = useSampleOfRow();
  const tool = useInteraction((state) => state.tool);
  const colourings = useMemo(() => colouringsOf(subject), [subject]);
  const colouring = colourings.find(({ value }) => value === colourBy) ?? colourings[0];
  const frame = embedding?.frame;
  const working = embedding !== undefined && frame?.fraction !== 1;
  const isLong = subject.dataset.columns[0].length > SIZES[0];

  const tools = (
    <>
      {isLong && (
        <SelectField
          label="Rows"
          value={String(size)}
          choices={SIZE_CHOICES}
          onChange={(size) => useUmap.setState({ size: Number(size) })}
        />
      )}
      {/* One button throughout, so that it keeps the keyboard's focus. */}
      <button
        type="button"
        className={embedding ? 'button' : 'button button-primary'}
        onClick={() => (working ? dropUmap() : computeUmap(subject))}
      >
        {working && <LoaderCircle size={15} className="spinner" />}
        {working ? 'Stop' : embedding ? 'Compute again' : 'Compute UMAP'}
      </button>
      {frame && (
        <SelectField
          label="Colour"
          value={colouring.value}
          choices={colourings}
          onChange={(colourBy) => useUmap.setState({ colourBy })}
        />
      )}
      {working && (
        <progress className="umap-progress" aria-label="UMAP" value={frame?.fraction ?? 0} />
      )}
      {frame && !working && (
        <div className="umap-actions push-right">
          <SelectionTools />
          <DownloadButton
            what="CSV"
            title="Each drawn row’s number and coordinates"
            save={() =>
              downloadText(
                `${stem}-umap.csv`,
                'text/csv',
                coordinatesCsv(embedding.rows, frame, subject.result, sampleOfRow),
              )
            }
          />
        </div>
      )}
    </>
  );
  const use = tool
    ? `${HOW_TO_DRAW[tool]} That selects only rows that are drawn.`
    : 'Click a number to select its rows.';
  const caption =
    embedding &&
    `${aboutSample(embedding, subject.shown)} Neighbours are alike, but gaps between islands mean little. ${use}`;
  return (
    <ViewFrame follows="rows" tools={tools} caption={caption}>
      {failure ? (
        <Placeholder failed title="The UMAP could not be computed">
          {failure}
        </Placeholder>
      ) : frame ? (
        <UmapPlot
          subject={subject}
          rows={embedding.rows}
          frame={frame}
          colouring={colouring}
          tool={working ? undefined : tool}
        />
      ) : working ? (
        <Placeholder busy title="Finding each row’s neighbours" />
      ) : (
        <Placeholder title="See all the columns in one map">
          A UMAP puts rows that are alike side by side. Press “Compute UMAP” to draw a sample that
          keeps the rare {vocabulary().group}s. You can work on in other tabs while it settles.
        </Placeholder>
      )}
    </ViewFrame>
  );
}
