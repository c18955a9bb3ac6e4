/** The open study: its files, what the user has chosen, and what has come of that. */
import { create } from 'zustand';
import type { ModelFile } from '../../data/model-file.ts';
import type { Preparation } from '../../data/preparation/preparation.ts';
import type { Axis } from '../../data/preparation/prepared-dataset.ts';
import type { FamilyId } from '../../families/registry.ts';
import type { ChainRequest } from '../../mixture/calibration/chain.ts';
import {
  type Calibration,
  type ChainOptions,
  DEFAULT_CHAIN,
} from '../../mixture/calibration/types.ts';
import { DEFAULT_OPTIONS } from '../../mixture/search/options.ts';
import type { Tally } from '../../study/counts/tally.ts';
import type { Failure } from '../../study/outcomes.ts';
import type { Panel, Proposal } from '../../study/panel/panel.ts';
import type { Method } from '../../study/rows/draw.ts';
import type { Sheet } from '../../study/samples/sheet.ts';
import type { SamplePreview, StudyFile } from '../../workers/file-tasks.ts';

export const TRANSFORMS = ['auto', 'none', 'log', 'arcsinh:5', 'arcsinh:150', 'logicle'] as const;

/** What is undefined follows the files' suggestion, and null is the choice of none. */
export interface Settings extends ChainOptions {
  method: Method;
  columns?: string[];
  sample?: string | null;
  label?: string | null;
  transform: (typeof TRANSFORMS)[number];
  /** Taken from a saved file or from the Cluster workspace. It overrules `transform`. */
  prepared?: { from: string; preparation: Preparation };
  family: FamilyId;
  populations: number | 'auto';
  /** The pooled fit is to calibrated rows. */
  calibrateFirst: boolean;
  reference?: string;
  events?: number;
}

const DEFAULT_SETTINGS: Settings = {
  ...DEFAULT_CHAIN,
  method: 'pool',
  transform: 'auto',
  family: DEFAULT_OPTIONS.families[0],
  populations: 'auto',
  calibrateFirst: false,
};

export interface Result {
  method: Method;
  panel: Panel;
  axes: Axis[];
  /** Those that took part. */
  files: StudyFile[];
  failures: Failure[];
  tallies: Tally[];
  previews: SamplePreview[];
  clusters: number;
  modelFile?: ModelFile;
  calibration?: Calibration;
  /** What the calibration was run on, for runs under other settings. */
  chain?: ChainRequest;
  notes: string[];
  warnings: string[];
}

export type ViewId =
  | 'frequencies'
  | 'groups'
  | 'markers'
  | 'events'
  | 'densities'
  | 'shifts'
  | 'trace'
  | 'sensitivity';

export interface Study {
  files: StudyFile[];
  /** The paths of earlier results that lay in a folder of samples. */
  passedOver?: string[];
  sheet?: { name: string; cells: Sheet };
  settings: Settings;
  proposal?: Proposal;
  work?: { activity: string; fraction: number };
  /** Why the last run gave no result. */
  stopped?: { failure?: string };
  result?: Result;
  /** By cluster. */
  names: string[];
  /** The rest says where the user is looking. */
  view: ViewId;
  grouping?: string;
  unlabelled?: string | null;
  pair: [number, number];
}

export const EMPTY_STUDY: Study = {
  files: [],
  settings: DEFAULT_SETTINGS,
  names: [],
  view: 'frequencies',
  pair: [0, 1],
};

export const useStudy = create<Study>(() => EMPTY_STUDY);

export function changeSettings(change: Partial<Settings>): void {
  useStudy.setState(({ settings }) => ({ settings: { ...settings, ...change } }));
}

/** The channels to plot, out of so many: those last plotted if they are still two, or else the first. */
export function pairAmong(channels: number, [across, up]: Study['pair']): Study['pair'] {
  const holds = across !== up && Math.max(across, up) < channels;
  return holds ? [across, up] : [0, Math.min(1, channels - 1)];
}
