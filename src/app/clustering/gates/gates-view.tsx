import { Combine, FileUp } from 'lucide-react';
import { useState } from 'react';
import type { Gate } from '../../../cytometry/gates/gates.ts';
import { holdsEvents } from '../../../data/channels/roles.ts';
import type { Table } from '../../../data/table.ts';
import { canonical } from '../../canonical.ts';
import { FileButton } from '../../opening/file-button.tsx';
import { offerGates } from '../../opening/gate-files.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { Notice } from '../../parts/notice.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { HOW_TO_DRAW } from '../../plot/regions/outline.ts';
import { useSubsets } from '../samples/shown/shown.ts';
import type { Samples, Subset } from '../samples/shown/subsets.ts';
import { interact } from '../state/interaction.ts';
import { ViewFrame } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { CombineDialog } from './combine-dialog.tsx';
import { namesIn, SampleTable } from './counts/sample-table.tsx';
import { useGateCounts } from './counts/use-gate-counts.ts';
import { GatePath, GateStage } from './drawing/gate-stage.tsx';
import { AxisFields, ToolField } from './drawing/gate-tools.tsx';
import { type Editor, useEditor } from './drawing/use-editor.ts';
import { GateDetails } from './gate-details.tsx';
import { GateTree, rootName } from './gate-tree.tsx';
import { ImportNotes } from './import-notes.tsx';
import './gates.css';

interface GatesViewProps {
  table: Table;
  shown?: Subset;
  /** Set where the table holds the rows that were drawn from a study. */
  samples?: Samples;
}

function howTo({ tool, gates, viewed, selected }: Editor): string {
  const parent = gates.find(({ id }) => id === viewed)?.name;
  if (tool)
    return `${HOW_TO_DRAW[tool]} The gate goes inside ${parent ?? rootName().toLowerCase()}.`;
  if (selected && 'points' in selected)
    return 'Drag the gate or a vertex. A round grip adds a vertex, and a double click removes one.';
  return 'Drag a gate or its grips, and double-click it to go inside. Drag beside it to zoom.';
}

export function GatesView({ table, shown, samples }: GatesViewProps) {
  const names = shown && namesIn(shown);
  const sample = shown?.grouping === undefined ? names?.[0] : undefined;
  const editor = useEditor(table, sample);
  const { preparation, gates, selected, viewed, plane, isAlone, setAlone } = editor;
  const counting = useGateCounts(table, preparation, gates);
  const shareOf = (gate: Gate | undefined) => counting.shareOf(gate, names);
  const singles = useSubsets(samples).filter(({ grouping }) => grouping === undefined);
  const [isCombining, setCombining] = useState(false);
  const [wantsTable, setWantsTable] = useState(false);
  const hasTable = singles.length > 0 && gates.length > 0;
  const isTable = wantsTable && hasTable;
  const offersAll = holdsEvents(table);
  const { row } = vocabulary();

  const tools = (
    <>
      {!isTable && (
        <>
          <ToolField value={editor.tool} offersAll={offersAll} onChange={editor.chooseTool} />
          <AxisFields
            table={table}
            plane={plane}
            offersHistogram={offersAll}
            dimensionFor={editor.dimension}
            onChange={editor.choosePlane}
          />
        </>
      )}
      {hasTable && (
        <button type="button" className="button push-right" onClick={() => setWantsTable(!isTable)}>
          {isTable ? 'Back to the plot' : 'By sample'}
        </button>
      )}
    </>
  );
  const ofCounts = samples
    ? ` Counts are of whole files; ≈ marks an estimate from the drawn ${row}s.`
    : '';
  const failures = counting.failures.length > 0 && (
    <Notice tone="warning">Not counted: {counting.failures.join(' ')}</Notice>
  );
  if (isTable) {
    return (
      <ViewFrame
        tools={tools}
        caption={`Each gate’s ${row}s, and their share of its parent. Choose a cell to see it.${ofCounts}`}
      >
        {failures}
        <SampleTable
          gates={gates}
          samples={singles}
          counting={counting}
          onOpen={({ id: subset }, { id }) => {
            interact({ subset });
            editor.show(id, false);
            setWantsTable(false);
          }}
        />
      </ViewFrame>
    );
  }

  const own = selected && shareOf(selected);
  const fault = own?.count === undefined ? own?.fault : undefined;
  return (
    <ViewFrame follows="rows" shown={shown} tools={tools} caption={howTo(editor) + ofCounts}>
      <ImportNotes table={table} gates={gates} />
      {failures}
      <div className="gating">
        <div className="gate-side">
          <GateTree
            gates={gates}
            selected={selected?.id}
            clustered={preparation.active}
            sample={sample}
            shareOf={shareOf}
            onSelect={(id) => editor.show(id, true)}
          />
          {offersAll && (
            <p className="gate-sources">
              <FileButton
                className="link-button"
                pick="one"
                onChoose={([file]) => offerGates([{ path: file.name, content: file }])}
              >
                <FileUp size={13} /> Import gates…
              </FileButton>
              {gates.length > 0 && (
                <button type="button" className="link-button" onClick={() => setCombining(true)}>
                  <Combine size={13} /> Boolean…
                </button>
              )}
            </p>
          )}
          <GateDetails
            table={table}
            gate={selected}
            fault={own?.fault}
            adjusting={
              shown && sample !== undefined
                ? { sample, title: shown.name, isAlone, setAlone }
                : undefined
            }
          />
        </div>
        <div className="gate-stage">
          <GatePath editor={editor} />
          {fault ? (
            <Placeholder failed title="This gate cannot be applied">
              {fault}
            </Placeholder>
          ) : (
            <ErrorBoundary resetOn={canonical([viewed, plane])}>
              <GateStage
                table={table}
                editor={editor}
                shown={shown}
                sample={sample}
                shareOf={shareOf}
              />
            </ErrorBoundary>
          )}
        </div>
      </div>
      {isCombining && <CombineDialog gates={gates} onClose={() => setCombining(false)} />}
    </ViewFrame>
  );
}
