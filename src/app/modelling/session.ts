/** The state of a modelling workspace and the work that changes it. It outlives the workspace's view. */
import { create, createStore } from 'zustand';
import type { Table } from '../../data/table.ts';
import { inParts } from '../../inference/follow-ups/parts.ts';
import type { Predictions } from '../../inference/predictions.ts';
import type { Offer, Report, Section } from '../../inference/report.ts';
import type { Specification } from '../../inference/settings.ts';
import type { TaskRunner } from '../../workers/tasks.ts';
import type { Source } from '../opening/source.ts';
import { type History, historyOf, recorded, redone, undone } from '../undo/history.ts';
import { messageOf } from '../words.ts';
import type { Declaration, ModelExample } from './declaration.ts';
import { effective, type Fault, faultOf, isSame, withImplied } from './specification.ts';

interface Result {
  /** What was sent to get it. */
  specification: Specification;
  report: Report;
}

/** What a table is opened with. It travels as the source's `restored`. */
export interface Outset {
  /** The id of an example. */
  example?: string;
  fields?: Specification;
  result?: Result;
  tab?: string;
}

export type Taken =
  | { status: 'running'; fraction: number; sections?: Section[] }
  | { status: 'done'; sections: Section[] }
  | { status: 'stopped'; failure?: string };

/** A file of rows to predict: being read, then being predicted by `result`, then with either outcome. */
export interface NewRows {
  name: string;
  table?: Table;
  result?: Result;
  predictions?: Predictions;
  failure?: string;
}

export interface State {
  newRows?: NewRows;
  source?: Source;
  example?: ModelExample;
  /** The text of every field, even one that is hidden. */
  fields: Specification;
  /** The last that was fitted. It stays in view until another replaces it. */
  result?: Result;
  /** While a fit runs: the share that is done. */
  fraction?: number;
  /** Why the last fit gave no result. */
  stopped?: { fault?: Fault };
  tab?: string;
  /** The row of the table, from 0, that is marked in every view. */
  row?: number;
  /** The result's offers that were taken up, by `offerKey`, and the choice for each by its id. */
  taken: Record<string, Taken | undefined>;
  choices: Record<string, string | undefined>;
}

/** A state that can be gone back to. What is typed between two fits is one step. */
interface Step extends Pick<State, 'fields' | 'result'> {
  /** Whether a fit was asked for with these fields. */
  isAsked?: boolean;
}

export function choiceFor({ id, choice }: Offer, choices: State['choices']): string | undefined {
  return choice?.values.find((value) => value === choices[id]) ?? choice?.values[0];
}

export const offerKey = (offer: Offer, choice = '') => `${offer.id} ${choice}`;

export type Session = ReturnType<typeof createSession>;

export function createSession(declaration: Declaration, tasks: TaskRunner) {
  const { settings } = declaration;
  const useStore = create<State>(() => ({ fields: {}, taken: {}, choices: {} }));
  const { getState, setState } = useStore;
  const history = createStore(() => historyOf<Step>({ fields: {} }));
  let fitting: AbortController | undefined;
  /** By the offer's id, so that a new choice ends the work on the one before. */
  const followUps = new Map<string, AbortController>();

  function endFollowUps(): void {
    for (const work of followUps.values()) work.abort();
    followUps.clear();
  }

  function completeStep(change: Partial<Step>): void {
    history.setState(({ present }) => ({ present: { ...present, ...change } }));
  }

  async function runFit(): Promise<void> {
    const { source, fields, result } = getState();
    if (!source) return;
    fitting?.abort();
    completeStep({ isAsked: true });
    const specification = effective(settings, fields);
    if (result && isSame(result.specification, specification)) {
      setState({ fraction: undefined, stopped: undefined });
      return;
    }
    fitting = new AbortController();
    const { signal } = fitting;
    const onProgress = (fraction: number) => signal.aborted || setState({ fraction });
    // They may hold every worker, and are about a result that is on its way out.
    endFollowUps();
    setState({ fraction: 0, stopped: undefined });
    try {
      const job = { table: source.table, specification };
      const report = await tasks.run(declaration.tasks.fit, job, { signal, onProgress });
      if (signal.aborted) return;
      endFollowUps();
      const found = { specification, report };
      // The user may have typed on, so the step that asked for this need not be the present one.
      const withResult = (step: Step) =>
        step.fields === fields ? { ...step, result: found } : step;
      history.setState(({ past }) => ({ past: past.map(withResult) }));
      completeStep({ result: found });
      setState({ result: found, fraction: undefined, taken: {} });
    } catch (error) {
      if (signal.aborted) return;
      const fault = faultOf(messageOf(error), settings, specification);
      setState({ fraction: undefined, stopped: { fault } });
    }
  }

  async function takeUp(offer: Offer, choice?: string): Promise<void> {
    const { source, result } = getState();
    if (!source || !result) return;
    const key = offerKey(offer, choice);
    const work = new AbortController();
    const { signal } = work;
    const record = (taken?: Taken) =>
      setState((state) => ({ taken: { ...state.taken, [key]: taken } }));
    const report = (taken: Taken) => signal.aborted || record(taken);
    followUps.get(offer.id)?.abort();
    followUps.set(offer.id, work);
    signal.addEventListener('abort', () => {
      if (getState().taken[key]?.status === 'running') record(undefined);
    });
    report({ status: 'running', fraction: 0 });
    try {
      const {
        specification,
        report: { state },
      } = result;
      const job = { table: source.table, specification, state, offer: offer.id, choice };
      const sections = await inParts(
        offer,
        (part, onProgress) =>
          tasks.run(declaration.tasks.followUp, { ...job, part }, { signal, onProgress }),
        (fraction, sections) => report({ status: 'running', fraction, sections }),
      );
      report({ status: 'done', sections });
    } catch (error) {
      report({ status: 'stopped', failure: messageOf(error) });
      // The other parts are of no use now.
      work.abort();
    }
  }

  function edit(changes: Specification): void {
    const { fields: before, result } = getState();
    const fields = { ...withImplied(settings, before), ...changes };
    const steps = history.getState();
    const present = { fields, result };
    const typesOn = steps.past.length > 0 && !steps.present.isAsked;
    history.setState(typesOn ? { ...steps, present, future: [] } : recorded(steps, present), true);
    setState({ fields });
  }

  /** A step's result comes back as it was. It is fitted again only if it had never finished. */
  function travel(move: (from: History<Step>) => History<Step>): void {
    const moved = move(history.getState());
    if (moved === history.getState()) return;
    history.setState(moved, true);
    const { fields, result, isAsked } = moved.present;
    fitting?.abort();
    const isOther = result !== getState().result;
    if (isOther) endFollowUps();
    const afresh = { fraction: undefined, stopped: undefined, ...(isOther && { taken: {} }) };
    setState({ fields, result, ...afresh });
    if (isAsked) void runFit();
  }

  return {
    declaration,
    useStore,
    history,
    undo: () => travel(undone),
    redo: () => travel(redone),
    fit: runFit,
    takeUp,
    /** Changes fields without fitting, as typing does. */
    edit,

    choose(changes: Specification): void {
      edit(changes);
      void runFit();
    },

    cancel(): void {
      fitting?.abort();
      setState({ fraction: undefined, stopped: {} });
    },

    cancelOffer(offer: Offer, choice?: string): void {
      const stopped: Taken = { status: 'stopped' };
      setState(({ taken }) => ({ taken: { ...taken, [offerKey(offer, choice)]: stopped } }));
      followUps.get(offer.id)?.abort();
    },

    /** Begins anew on this table, or with none. */
    start(source: Source | undefined, { result, tab, ...outset }: Outset = {}): void {
      fitting?.abort();
      endFollowUps();
      const example = declaration.examples.find(({ id }) => id === outset.example);
      const fields =
        outset.fields ??
        example?.specification ??
        (source ? declaration.suggest(source.table) : {});
      history.setState(historyOf<Step>({ fields, result }), true);
      setState({ source, example, fields, result, tab, taken: {}, choices: {} }, true);
      if (!result && Object.keys(fields).length > 0) void runFit();
    },
  };
}

/** Whether the fields no longer say what the result was fitted with. */
export function isStale({ settings }: Declaration, { fields, result }: State): boolean {
  return result !== undefined && !isSame(result.specification, effective(settings, fields));
}
