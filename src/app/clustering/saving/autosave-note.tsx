import { StatusNote } from '../../saving/status-note.tsx';
import { type Autosave, useAutosave } from './autosave.ts';

export function AutosaveNote({ autosave }: { autosave: Autosave }) {
  const status = useAutosave((state) => state.status);
  return <StatusNote status={status} onForget={autosave.forget} />;
}
