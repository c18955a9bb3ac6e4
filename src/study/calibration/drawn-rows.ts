/** A study's drawn rows: those that the chain runs on, and all of them shifted. */

import { quote } from '../../data/format.ts';
import { withReference } from '../../mixture/calibration/apply.ts';
import type { ChainRequest } from '../../mixture/calibration/chain.ts';
import { type Calibration, DEFAULT_CHAIN } from '../../mixture/calibration/types.ts';
import { type Subsample, sizeOf } from '../../mixture/rows/samples.ts';
import { evenRows } from '../../numerics/statistics.ts';
import type { Panel } from '../panel/panel.ts';
import { usualEvents } from '../rows/draw.ts';
import type { Stack } from '../rows/stack.ts';
import { completeRows, pickedRows } from '../rows/subsample.ts';
import { shiftedFile } from './shift-file.ts';
import type { CalibrationChoices } from './stored.ts';

/** Of all samples together. A sweep costs more than its rows in EM. */
const CHAIN_ROWS = 40_000;

type Stacked = Pick<Stack, 'dataset' | 'samples'>;

function rangesOf({ samples }: Stacked) {
  let end = 0;
  return samples.map(({ name, rows }) => {
    end += rows;
    return { name, rows: new Uint32Array(rows).map((_, i) => end - rows + i) };
  });
}

/** Of each sample that has any, its complete rows, evenly thinned to what a chain can afford. */
export function chainRowsAmong(
  samples: Subsample[],
  most = usualEvents(samples.length, CHAIN_ROWS),
): Subsample[] {
  return samples
    .map(completeRows)
    .filter(sizeOf)
    .map((sample) => pickedRows(sample, evenRows(sizeOf(sample), most)));
}

export function chainRowsOf(stack: Stacked): Subsample[] {
  const { columns } = stack.dataset;
  return chainRowsAmong(
    rangesOf(stack).map(({ name, rows }) => pickedRows({ name, columns }, rows)),
  );
}

export function chainRequestOf(stack: Stacked, choices: CalibrationChoices): ChainRequest {
  const options = { ...DEFAULT_CHAIN, zeta: choices.zeta, maxClusters: choices.maxClusters };
  return { columns: stack.dataset.names, samples: chainRowsOf(stack), options };
}

export interface ShiftRequest {
  stack: Stack;
  panel: Panel;
  found: Calibration;
  reference?: string;
}

/** A reference that has left the study gives way to the average, with a warning. */
export function shiftedStack({ stack, panel, found, reference }: ShiftRequest): Stack {
  const isGone = reference !== undefined && !found.samples.some(({ name }) => name === reference);
  const gone = `The reference ${quote(reference ?? '')} is not among the samples, so their average is used.`;
  const calibration = isGone
    ? { ...found, warnings: [...found.warnings, gone] }
    : withReference(found, reference);
  const whole = { ...stack, samples: rangesOf(stack) };
  const { table, dataset } = shiftedFile(whole, calibration.samples, panel);
  return { ...stack, table, dataset, calibrated: { calibration, before: chainRowsOf(stack) } };
}
