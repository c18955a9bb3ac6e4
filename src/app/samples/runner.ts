/** Keeps the study's result in step with its files and settings. The newest wish wins. */
import { inPageWords } from '../opening/page-words.ts';
import { messageOf } from '../words.ts';
import { analyse } from './analysis.ts';
import { pairAmong, type Result, useStudy } from './state.ts';

/** Long enough to tick several channels, or to type a number. */
const SETTLING_MS = 400;

let running: AbortController | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Names belong to clusters, so they go when the clusters are others. */
const modelOf = (result: Result | undefined) => result?.modelFile ?? result?.calibration?.trace;

async function run(signal: AbortSignal): Promise<void> {
  const { files, settings } = useStudy.getState();
  try {
    const result = await analyse({
      files,
      settings,
      signal,
      report: (activity, fraction) =>
        signal.aborted || useStudy.setState({ work: { activity, fraction } }),
      onProposal: (proposal) => signal.aborted || useStudy.setState({ proposal }),
    });
    signal.throwIfAborted();
    useStudy.setState((before) => ({
      result,
      work: undefined,
      names: modelOf(before.result) === modelOf(result) ? before.names : [],
      pair: pairAmong(result.axes.length, before.pair),
    }));
  } catch (error) {
    if (signal.aborted) return;
    halt();
    useStudy.setState({
      work: undefined,
      result: undefined,
      stopped: { failure: inPageWords(messageOf(error)) },
    });
  }
}

function halt(): void {
  clearTimeout(timer);
  running?.abort();
}

export function startRun(delay = 0): void {
  halt();
  running = new AbortController();
  timer = setTimeout(run, delay, running.signal);
  useStudy.setState({ work: { activity: 'Starting', fraction: 0 }, stopped: undefined });
}

/** An earlier result stays, since it may have been long in coming. */
export function cancelRun(): void {
  halt();
  useStudy.setState({ work: undefined, stopped: {} });
}

export function followStudy(): void {
  useStudy.subscribe(({ files, settings }, before) => {
    if (files.length === 0) halt();
    else if (files !== before.files) startRun();
    else if (settings !== before.settings) startRun(SETTLING_MS);
  });
}
