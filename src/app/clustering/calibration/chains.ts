/** Runs the chain that a study's settings ask for, unless it has been run before. */
import { create } from 'zustand';
import { InputError } from '../../../data/input-error.ts';
import { chainRequestOf } from '../../../study/calibration/drawn-rows.ts';
import {
  calibrationFrom,
  type StoredCalibration,
  storedCalibration,
} from '../../../study/calibration/stored.ts';
import type { Panel } from '../../../study/panel/panel.ts';
import type { Stack } from '../../../study/rows/stack.ts';
import { canonical } from '../../canonical.ts';
import { tasks } from '../../workers/pool.ts';
import { useRun } from '../state/run.ts';
import { type FitRequest, requestKey } from '../state/settings.ts';

type RowsRequest = Pick<FitRequest, 'study' | 'columns' | 'preparation'>;

/** Earlier chains are kept for Undo. */
const MOST_KEPT = 4;

interface Chains {
  /** The latest in use comes last. */
  found: { key: string; calibration: StoredCalibration }[];
  running?: { key: string; stop: AbortController; fraction: number };
}

export const useChains = create<Chains>(() => ({ found: [] }));

/** The same for requests that the same chain serves, which has no use for the reference. */
export function chainKey({ study, columns, preparation }: RowsRequest): string | undefined {
  if (!study?.calibration) return undefined;
  const calibration = { ...study.calibration, reference: undefined };
  const key = requestKey({ study: { ...study, calibration }, columns, preparation });
  return canonical(JSON.parse(key));
}

export function rememberChain(chain: Chains['found'][number]): void {
  const others = useChains.getState().found.filter(({ key }) => key !== chain.key);
  useChains.setState({ found: [...others, chain].slice(-MOST_KEPT) });
}

export const knownChain = (request: RowsRequest) =>
  useChains.getState().found.find(({ key }) => key === chainKey(request));

/** The stack as it is, unless the request asks for calibration. */
export async function calibratedStack(
  stack: Stack,
  panel: Panel,
  request: RowsRequest,
  onProgress?: (fraction: number) => void,
): Promise<Stack> {
  const [key, choices] = [chainKey(request), request.study?.calibration];
  if (!key || !choices) return stack;
  let calibration = knownChain(request)?.calibration;
  if (!calibration) {
    const stop = new AbortController();
    function show(fraction: number) {
      if (!key || stop.signal.aborted) return;
      useChains.setState({ running: { key, stop, fraction } });
      onProgress?.(fraction);
    }
    try {
      show(0);
      stopIfUnwanted();
      const hooks = { signal: stop.signal, onProgress: show };
      calibration = storedCalibration(
        await tasks.runNow('chain', chainRequestOf(stack, choices), hooks),
      );
    } catch (error) {
      if (!stop.signal.aborted) throw error;
      throw new InputError('The calibration was stopped. Switch it off, or fit again.');
    } finally {
      if (useChains.getState().running?.stop === stop) useChains.setState({ running: undefined });
    }
  }
  rememberChain({ key, calibration });
  const found = calibrationFrom(calibration);
  return tasks.runNow('shiftStack', { stack, panel, found, reference: choices.reference });
}

function stopIfUnwanted(): void {
  const { running } = useChains.getState();
  const { request, status } = useRun.getState();
  if (running && (status === 'cancelled' || !request || chainKey(request) !== running.key))
    running.stop.abort();
}

export function startCalibrating(): () => void {
  const unsubscribe = useRun.subscribe(stopIfUnwanted);
  return () => {
    unsubscribe();
    useChains.getState().running?.stop.abort();
    useChains.setState({ found: [] }, true);
  };
}

/** What the rows of every file must be shifted by, to suit the open result. */
export const calibratedSamples = () =>
  useRun.getState().prepared?.stack?.calibrated?.calibration.samples;
