/** Keeps a session's table, settings and result in the browser. */
import { create } from 'zustand';
import { type Saver, startSaver } from '../../saving/saver.ts';
import type { Session } from '../session.ts';
import { FORMAT, type Project, projectOf } from './project.ts';

/** Typing is saved when it pauses. */
const PAUSE_MS = 300;

export type Autosave = ReturnType<typeof startAutosave>;

export function startAutosave({ useStore }: Session) {
  const useSaving = create<{ saver?: Saver<Project>; resuming?: boolean }>(() => ({}));
  useStore.subscribe((state, before) => {
    const { source } = state;
    const changed = (['source', 'fields', 'result', 'tab'] as const).filter(
      (part) => state[part] !== before[part],
    );
    if (changed.includes('source')) {
      useSaving.getState().saver?.close();
      useSaving.setState({ saver: source && startSaver(FORMAT, source) });
    }
    if (changed.length === 0 || !source) return;
    const pause = changed.includes('source') || changed.includes('result') ? 0 : PAUSE_MS;
    const work = () => ({ project: projectOf(source, state), files: [source.file] });
    useSaving.getState().saver?.save(work, pause);
  });
  return useSaving;
}
