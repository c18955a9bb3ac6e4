import { create } from 'zustand';
import { type FamilyId, familyOf } from '../../../families/registry.ts';
import { DEFAULT_OPTIONS } from '../../../mixture/options.ts';
import type { SearchOptions } from '../../../mixture/types.ts';

export const MOST_COMPONENTS = 40;

/** What the user has chosen. Plain JSON: with the table, it reproduces the result. */
export interface Settings
  extends Pick<SearchOptions, 'nuUpdate' | 'criterion' | 'seed' | 'starts' | 'maxIterations'> {
  columns: string[];
  /** Compared with the clusters and never fitted. */
  label: string | null;
  family: FamilyId;
  /** `search` tries 1 to `mostComponents`; `exact` fits `components` alone. */
  count: 'search' | 'exact';
  mostComponents: number;
  components: number;
  nu: 'free' | 'shared' | 'fixed';
  fixedNu: number;
}

export const DEFAULT_SETTINGS: Settings = {
  columns: [],
  label: null,
  family: DEFAULT_OPTIONS.families[0],
  count: 'search',
  mostComponents: Math.max(...DEFAULT_OPTIONS.components),
  components: 2,
  nu: typeof DEFAULT_OPTIONS.nu === 'number' ? 'fixed' : DEFAULT_OPTIONS.nu,
  fixedNu: 4,
  nuUpdate: DEFAULT_OPTIONS.nuUpdate,
  criterion: DEFAULT_OPTIONS.criterion,
  seed: DEFAULT_OPTIONS.seed,
  starts: DEFAULT_OPTIONS.starts,
  maxIterations: DEFAULT_OPTIONS.maxIterations,
};

export const useSettings = create<Settings>(() => DEFAULT_SETTINGS);

export function changeSettings(change: Partial<Settings>): void {
  useSettings.setState(change);
}

/** All that a fit depends on. Settings that leave it the same, such as the label, cause no refit. */
export interface FitRequest {
  columns: string[];
  options: SearchOptions;
}

export function fitRequest(settings: Settings): FitRequest {
  const { columns, nuUpdate, criterion, seed, starts, maxIterations } = settings;
  const components =
    settings.count === 'exact'
      ? [settings.components]
      : Array.from({ length: settings.mostComponents }, (_, index) => index + 1);
  // The controls for ν are hidden for other families, so they must not act on those unseen.
  const tails = familyOf(settings.family).tail?.degreesOfFreedom
    ? { nu: settings.nu === 'fixed' ? settings.fixedNu : settings.nu, nuUpdate }
    : {};
  const options = {
    ...DEFAULT_OPTIONS,
    families: [settings.family],
    components,
    ...tails,
    criterion,
    seed,
    starts,
    maxIterations,
  };
  return { columns, options };
}
