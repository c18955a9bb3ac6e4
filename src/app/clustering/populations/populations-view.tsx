import { useState } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { holdsEvents } from '../../../data/channels/roles.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Term } from '../../parts/term.tsx';
import { Plot } from '../../plot/plot.tsx';
import { splitFurther } from '../fitting/recut.ts';
import { SuggestNames } from '../markers/naming.tsx';
import { groupsWithin } from '../samples/shown/subsets.ts';
import { type Result, useRun } from '../state/run.ts';
import { AxisFields } from '../views/scene-tools.tsx';
import { useScatter } from '../views/use-scatter.ts';
import { NoResult, ViewFrame, type ViewProps } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { GateIt } from './gate-it.tsx';
import { split } from './grouping.ts';
import { MergeTreeDiagram } from './merge-tree.tsx';
import { MoveField, PopulationList } from './population-list.tsx';
import { isByHand, useGrouping, useTreeEditing } from './use-grouping.ts';
import './populations.css';

const OF_CLASSES =
  'These are the classes that were learnt. A row that is unlike any of them counts for the likeliest.';

function HowToEdit({ byHand }: { byHand: boolean }) {
  const { group } = vocabulary();
  if (byHand)
    return `These ${group}s were edited by hand. Moving the slider returns to those of the tree, and keeps the names.`;
  return (
    <>
      Components with the least <Term of="separation">separation</Term> merge first. Slide along the
      tree for fewer or more {group}s, or click a component to move it.
    </>
  );
}

export function PopulationsView({ source, dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const [gating, setGating] = useState<{ of: Assignments; group: number }>();
  if (!result) return <NoResult />;
  if (gating?.of === result.assignments) {
    const cluster = result.clusters[gating.group];
    return (
      <GateIt
        dataset={dataset}
        result={result}
        cluster={cluster}
        onBack={() => setGating(undefined)}
      />
    );
  }
  const onGate = holdsEvents(source.table)
    ? (group: number) => setGating({ of: result.assignments, group })
    : undefined;
  if (result.fit.found?.cut || result.fit.learnt)
    return <CutPopulations dataset={dataset} result={result} onGate={onGate} />;
  if (result.fit.model.components.length === 1) {
    return (
      <Placeholder title="There is nothing to merge">
        {vocabulary().Group}s are made by merging components, and this model has only one.
      </Placeholder>
    );
  }
  return (
    <Populations key={result.analysis.key} dataset={dataset} result={result} onGate={onGate} />
  );
}

interface PopulationsProps {
  dataset: PreparedDataset;
  result: Result;
  onGate?(group: number): void;
}

/** Here components only describe a population, so a tree of them would mean little. */
function CutPopulations({ dataset, result, onGate }: PopulationsProps) {
  const editing = useGrouping(result);
  const { scene, figure, label } = useScatter(dataset, result);
  const { group } = vocabulary();
  const tools = (
    <>
      {onGate && <SuggestNames />}
      <span className="push-right" />
      <AxisFields dataset={dataset} />
    </>
  );
  const caption = result.regrouped
    ? `These ${group}s were edited by hand. Moving the slider beside the result undoes that, and keeps the names.`
    : `Split looks for two groups within one ${group}, and leaves the others as they are. The slider beside the result gives fewer or more.`;
  return (
    <ViewFrame follows="model" tools={tools} caption={result.fit.learnt ? OF_CLASSES : caption}>
      <div className="populations populations-cut">
        <Plot figure={figure} label={label} />
        <PopulationList
          editing={editing}
          sizes={groupsWithin(result.assignments, scene.shown).sizes}
          onGate={onGate}
          canSplit={() => !result.fit.learnt}
          onSplit={(group) => void splitFurther(result, group)}
        />
      </div>
    </ViewFrame>
  );
}

function Populations({ dataset, result, onGate }: PopulationsProps) {
  const editing = useTreeEditing(result);
  const [picked, setPicked] = useState<number>();
  const { scene, figure, label } = useScatter(dataset, result);
  const tools = (
    <>
      {picked !== undefined && <MoveField editing={editing} component={picked} />}
      <span className="push-right" />
      <AxisFields dataset={dataset} />
    </>
  );
  return (
    <ViewFrame follows="model" tools={tools} caption={<HowToEdit byHand={isByHand(editing)} />}>
      <div className="populations">
        <MergeTreeDiagram
          editing={editing}
          model={result.fit.model}
          picked={picked}
          onPick={setPicked}
        />
        <Plot figure={figure} label={label} />
        <PopulationList
          editing={editing}
          sizes={groupsWithin(result.assignments, scene.shown).sizes}
          onGate={onGate}
          canSplit={({ components }) => components.length > 1}
          onSplit={(group) => editing.edit(split(editing.grouping, editing.tree, group))}
        />
      </div>
    </ViewFrame>
  );
}
