import type { StoreApi } from 'zustand';

const MOST_STEPS = 100;
/** Changes of one kind that follow faster than this, such as a slider's, are a single step. */
const SAME_STEP_MS = 600;

export interface History<State> {
  past: State[];
  present: State;
  future: State[];
  lastChange?: Change;
}

/** What a workspace gives the buttons and keys. */
export interface Undoable<State = unknown> {
  history: Pick<StoreApi<History<State>>, 'getState' | 'getInitialState' | 'subscribe'>;
  undo(): void;
  redo(): void;
}

interface Change {
  kind: string;
  at: number;
}

export function historyOf<State>(present: State): History<State> {
  return { past: [], present, future: [] };
}

/** Without `change`, it is always a step of its own. */
export function recorded<State>(
  history: History<State>,
  present: State,
  change?: Change,
): History<State> {
  const last = history.lastChange;
  const continues = change && last?.kind === change.kind && change.at - last.at < SAME_STEP_MS;
  const past = continues ? history.past : [...history.past, history.present].slice(-MOST_STEPS);
  return { past, present, future: [], lastChange: change };
}

export function undone<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
