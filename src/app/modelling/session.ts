/** The state of a modelling workspace and the work that changes it. It outlives the workspace's view. */
import { create } from 'zustand';
import type { Offer, Report, Section } from '../../inference/report.ts';
import type { Specification } from '../../inference/settings.ts';
import type { TaskRunner } from '../../workers/tasks.ts';
import type { Source } from '../opening/source.ts';
import { messageOf } from '../words.ts';
import type { Declaration, ModelExample } from './declaration.ts';
import { effective, type Fault, faultOf, isSame, withImplied } from './specification.ts';

export interface Result {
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
  | { status: 'running'; fraction: number }
  | { status: 'done'; sections: Section[] }
  | { status: 'stopped'; failure?: string };

export interface State {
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

export function choiceFor({ id, choice }: Offer, choices: State['choices']): string | undefined {
  return choice?.values.find((value) => value === choices[id]) ?? choice?.values[0];
}

export const offerKey = (offer: Offer, choice = '') => `${offer.id} ${choice}`;

export type Session = ReturnType<typeof createSession>;

export function createSession(declaration: Declaration, tasks: TaskRunner) {
  const { settings } = declaration;
  const useStore = create<State>(() => ({ fields: {}, taken: {}, choices: {} }));
  const { getState, setState } = useStore;
  let fitting: AbortController | undefined;
  /** By the offer's id, so that a new choice ends the work on the one before. */
  const followUps = new Map<string, AbortController>();

  function endFollowUps(): void {
    for (const work of followUps.values()) work.abort();
    followUps.clear();
  }

  async function runFit(): Promise<void> {
    const { source, fields, result } = getState();
    if (!source) return;
    fitting?.abort();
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
      setState({ result: { specification, report }, fraction: undefined, taken: {} });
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
      const onProgress = (fraction: number) => report({ status: 'running', fraction });
      const sections = await tasks.run(declaration.tasks.followUp, job, { signal, onProgress });
      report({ status: 'done', sections });
    } catch (error) {
      report({ status: 'stopped', failure: messageOf(error) });
    }
  }

  function edit(changes: Specification): void {
    setState(({ fields }) => ({ fields: { ...withImplied(settings, fields), ...changes } }));
  }

  return {
    declaration,
    useStore,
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
      setState({ source, example, fields, result, tab, taken: {}, choices: {} }, true);
      if (!result && Object.keys(fields).length > 0) void runFit();
    },
  };
}

/** Whether the fields no longer say what the result was fitted with. */
export function isStale({ settings }: Declaration, { fields, result }: State): boolean {
  return result !== undefined && !isSame(result.specification, effective(settings, fields));
}
