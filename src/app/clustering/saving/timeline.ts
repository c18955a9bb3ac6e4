import { createStore } from 'zustand';
import {
  type History,
  historyOf,
  recorded,
  redone,
  type Undoable,
  undone,
} from '../../undo/history.ts';
import { isApplied } from '../state/applied.ts';
import { fitKey } from '../state/candidates.ts';
import { type Choices, useChoices } from '../state/choices.ts';
import { type Run, useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';
import {
  changeSettings,
  fitRequest,
  requestKey,
  type Settings,
  useSettings,
} from '../state/settings.ts';
import type { Snapshot } from './project.ts';

/** The states that the user has been through. The present one is what gets saved. */
export interface Timeline extends Undoable<Snapshot> {
  close(): void;
}

const keyOf = (settings: Settings) => requestKey(fitRequest(settings));

/** The paths at which two plain values differ. A list counts as one value. */
function differences(a: unknown, b: unknown, path = ''): string[] {
  const isRecord = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isRecord(a) || !isRecord(b)) return JSON.stringify(a) === JSON.stringify(b) ? [] : [path];
  return Object.keys({ ...a, ...b }).flatMap((key) =>
    differences(a[key], b[key], `${path}/${key}`),
  );
}

export function startTimeline(session: Pick<Session, 'restore'>, saved?: Snapshot): Timeline {
  if (saved) session.restore(saved);
  const first = saved ?? {
    settings: useSettings.getState(),
    choices: useChoices.getState(),
    search: undefined,
  };
  const history = createStore(() => historyOf(first));
  const present = () => history.getState().present;
  let travelling = false;

  function record(change: Partial<Snapshot>, kind: string) {
    const next = { ...present(), ...change };
    // A gate changes once for each drag, so each change is a step however soon the next follows.
    const step = kind.includes('/preparation/gates') ? undefined : { kind, at: performance.now() };
    history.setState(recorded(history.getState(), next, step), true);
  }

  function onSettings(settings: Settings) {
    const { settings: before, choices } = present();
    const kind = differences(before, settings).join();
    if (travelling || !kind) return;
    if (keyOf(settings) === keyOf(before)) record({ settings }, kind);
    else record({ settings, choices: { groupings: choices.groupings }, search: undefined }, kind);
  }

  /** Without a result on show, it is the session that changes the choices, and not the user. */
  function onChoices(choices: Choices) {
    const { best, recutting } = useRun.getState();
    if (travelling || !best || best !== present().search?.best) return;
    const kind = differences(present().choices, choices).join();
    // The names that pass to another cut belong to the step that asked for it.
    if (recutting) history.setState({ present: { ...present(), choices } });
    else if (kind) record({ choices }, kind);
  }

  function onRun({ status, request, best, candidates, warnings, seconds = 0 }: Run, before: Run) {
    const { settings, choices, search: earlier } = present();
    if (!best || best === before.best || best === earlier?.best) return;
    if (!request || requestKey(request) !== keyOf(settings)) return;
    const ending = status === 'cancelled' ? status : 'done';
    const found = {
      search: { status: ending, best, candidates, warnings, seconds },
      choices: useChoices.getState(),
    } satisfies Partial<Snapshot>;

    if (!earlier) {
      // A search completes the step that asked for it.
      history.setState({ present: { settings, ...found } });
    } else if (fitKey(earlier.best) === fitKey(best) && !isApplied(best)) {
      // The same fit again, as after a worker has died, keeps what the user had made of it.
      history.setState({ present: { settings, search: found.search, choices } });
      useChoices.setState(choices, true);
    } else record(found, fitKey(best));
  }

  function travel(move: (from: History<Snapshot>) => History<Snapshot>) {
    const from = present();
    history.setState(move(history.getState()), true);
    const to = present();
    if (to === from) return;
    const needsNoRun =
      to.search === from.search &&
      keyOf(to.settings) === keyOf(from.settings) &&
      useRun.getState().status !== 'failed';
    travelling = true;
    if (needsNoRun) {
      changeSettings(to.settings);
      useChoices.setState(to.choices, true);
    } else session.restore(to);
    travelling = false;
  }

  const stops = [
    useSettings.subscribe(onSettings),
    useChoices.subscribe(onChoices),
    useRun.subscribe(onRun),
  ];
  return {
    history,
    undo: () => travel(undone),
    redo: () => travel(redone),
    close() {
      for (const stop of stops) stop();
    },
  };
}
