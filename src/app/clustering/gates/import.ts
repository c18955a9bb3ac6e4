/** Brings in the gates of another program. They join those that are there, as one step of Undo. */
import { create } from 'zustand';
import type { Gate } from '../../../cytometry/gates/gates.ts';
import { InputError } from '../../../data/input-error.ts';
import { adopted } from '../../../study/gating/adopt.ts';
import { disagreements } from '../../../study/gating/imported.ts';
import { filesOf, shownName } from '../../../study/study.ts';
import type { GivenFile } from '../../../workers/file-tasks.ts';
import { showFailure } from '../../message.ts';
import { useWaitingGates } from '../../opening/gate-files.ts';
import { type Source, useSource } from '../../opening/source.ts';
import { messageOf } from '../../words.ts';
import { tasks } from '../../workers/pool.ts';
import { changePreparation } from '../prepare/edits.ts';
import { currentStudy } from '../samples/edits.ts';
import { studyFiles } from '../samples/files.ts';
import { useSettings } from '../state/settings.ts';
import { countWholeFiles } from './counts/whole-counts.ts';
import { openGates, selectGate } from './edits.ts';

/** What the last import brought. */
export const useImported = create<{
  file?: string;
  added?: Gate[];
  hasMatrix?: boolean;
  notes?: string[];
}>(() => ({}));

async function importGates(source: Source, { path, content }: GivenFile, others: string[]) {
  const study = currentStudy(source);
  const files = filesOf(study).map((file) => ({ file, content: studyFiles().contentOf(file) }));
  const { tree, stated } = await tasks.runNow('readGates', { content, files });
  if (useSource.getState().source !== source) return;

  const before = useSettings.getState().preparation;
  const { gates, matrices, offset, ...left } = adopted(tree, source.table, before);
  const notes = [...tree.notes, ...left.notes, ...others];
  if (gates.length === 0)
    throw new InputError(['It has no gates for these files.', ...notes.slice(0, 2)].join(' '));
  if (study.sample !== undefined && gates.some(({ adjustments }) => adjustments))
    notes.push('The files are parted into samples by a column, so all take the common shapes.');
  changePreparation({
    gates: [...before.gates, ...gates],
    ...(matrices.length > 0 && { matrices: [...(before.matrices ?? []), ...matrices] }),
  });
  const hasMatrix = matrices.length > 0;
  useImported.setState({ file: path.split('/').at(-1), added: gates, hasMatrix, notes });
  selectGate(gates[0].id, false);
  openGates();

  if (![...stated.values()].some(({ length }) => length > 0)) return;
  const { samples } = await countWholeFiles(study, useSettings.getState().preparation);
  const differences = samples.flatMap(({ name: sample, counts }) => {
    const ours = gates.flatMap(({ id, name }) => {
      const count = counts.get(id);
      return count === undefined ? [] : { id: id - offset, name, count };
    });
    const about = files.length > 1 ? `${shownName(study, sample)}: ` : '';
    return disagreements(ours, new Map(stated.get(sample))).map((note) => about + note);
  });
  if (useImported.getState().added === gates)
    useImported.setState({ notes: [...notes, ...differences] });
}

/** Takes the files that came with this source, and any that follow. Of several, only the first. */
export function followWaitingGates(source: Source): () => void {
  function take() {
    const { source: id, files: [file, ...more] = [] } = useWaitingGates.getState();
    if (id !== source.id || !file) return;
    useWaitingGates.setState({}, true);
    const others = more.map(
      ({ path }) => `Passed over ${path}. Drop it by itself to add its gates.`,
    );
    importGates(source, file, others).catch((error: unknown) =>
      showFailure(`${file.path}: ${messageOf(error)}`),
    );
  }
  useImported.setState({}, true);
  take();
  return useWaitingGates.subscribe(take);
}
