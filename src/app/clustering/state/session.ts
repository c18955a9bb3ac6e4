import { checkColumnsFor, createModelFile, type ModelFile } from '../../../data/model-file.ts';
import { defaultPreparation } from '../../../data/preparation/preparation.ts';
import { suggestColumns } from '../../../data/suggest.ts';
import { familyOf } from '../../../families/registry.ts';
import type { Search } from '../../../mixture/types.ts';
import type { Source } from '../../opening/source.ts';
import { groupingFor, settingsFor } from './applied.ts';
import { fitKey, nameOf } from './candidates.ts';
import { type Choices, openModel, resetChoices, setGrouping, useChoices } from './choices.ts';
import { createFitter, type KnownSearch } from './fitter.ts';
import { interact, resetInteraction, VIEW_IDS, type ViewId } from './interaction.ts';
import { paced } from './pace.ts';
import { preparerFor } from './preparer.ts';
import { startPresenter } from './presenter.ts';
import { useRun } from './run.ts';
import {
  changeSettings,
  DEFAULT_SETTINGS,
  fitRequest,
  requestKey,
  type Settings,
  useSettings,
} from './settings.ts';
import { takeEngine } from './spare-engine.ts';

/** Long enough that typing "12" does not first fit 1. */
const SETTLING_MS = 250;

/** From here on, a criterion asks for more components than there are groups, so they are merged. */
const LEAST_ROWS_TO_MERGE = 5000;

const FOR_WIDE_TABLES: Partial<Settings> = {
  families: ['common-factor-skew-t'],
  count: 'search',
  mostComponents: 4,
  mostFactors: 4,
};
const WIDE_NOTE = 'The table is wide, so its columns are fitted through a few common factors.';
const FOR_CENSORED_CELLS: Partial<Settings> = {
  families: ['normal', 'skew-normal'],
  missing: 'use',
  count: 'search',
  mostComponents: 3,
};
const FOR_TABLES: Partial<Settings> = {
  ...FOR_CENSORED_CELLS,
  structures: ['KRON'],
  count: 'exact',
  components: 1,
};

export interface Session {
  /** What was guessed or skipped in reading the table and choosing its columns. */
  notes: string[];
  refit(): void;
  /** Returns to an earlier state. With its finished search, nothing is fitted. */
  restore(state: { settings: Settings; choices: Choices; search: Search | undefined }): void;
  /** Shows a saved model on this table. If that lacks a column, it throws and changes nothing. */
  applyModel(file: ModelFile): void;
  cancel(): void;
  close(): void;
}

/** The settings with which a table opens, and what was passed over in choosing its columns. */
export function firstSettings({ table, example }: Source): { settings: Settings; notes: string[] } {
  const { columns, label, notes, wide } = example
    ? { ...example, notes: [], wide: false }
    : suggestColumns(table);
  const count = table.rows >= LEAST_ROWS_TO_MERGE ? 'merge' : 'search';
  const preparation = defaultPreparation(table);
  const settings: Settings = {
    ...DEFAULT_SETTINGS,
    columns,
    label: label ?? null,
    count,
    preparation,
  };
  if (wide) {
    const all = suggestColumns(table, Infinity);
    return {
      settings: { ...settings, ...FOR_WIDE_TABLES, columns: all.columns },
      notes: [WIDE_NOTE, ...all.notes],
    };
  }
  const isCensored = table.columns.some((column) => column.kind === 'number' && column.bounds);
  return {
    settings: {
      ...settings,
      ...(isCensored && FOR_CENSORED_CELLS),
      ...(table.grid && FOR_TABLES),
      ...example?.settings,
    },
    notes,
  };
}

function firstView({ example }: Source, { families, structures }: Settings): ViewId {
  if (structures.includes('KRON')) return 'tables';
  const usual = families.every((id) => familyOf(id).factors) ? 'factors' : 'scatter';
  return VIEW_IDS.find((id) => id === example?.view) ?? usual;
}

/** Fits a table, and fits again whenever the settings call for it. */
export function startSession(source: Source, saved?: { settings: Settings }): Session {
  const { table } = source;
  const { settings, notes } = firstSettings(source);
  changeSettings(saved?.settings ?? settings);
  resetInteraction();
  interact({ view: firstView(source, useSettings.getState()) });

  const fitter = createFitter(takeEngine(), table, paced);
  const stopPresenter = startPresenter();
  let settling: ReturnType<typeof setTimeout> | undefined;
  let lastOptions: string | undefined;

  function run(known?: KnownSearch) {
    clearTimeout(settling);
    const request = fitRequest(useSettings.getState());
    void fitter.fit(request, known);
    // Names are filed under their fit, so those outside a gate are there again on leaving it.
    if (JSON.stringify(request.options) === lastOptions) openModel(undefined);
    else resetChoices();
    lastOptions = JSON.stringify(request.options);
    interact({ focus: undefined, rankBy: undefined, compared: [] });
  }

  const unsubscribe = useSettings.subscribe((now, before) => {
    if (requestKey(fitRequest(now)) === requestKey(fitRequest(before))) return;
    clearTimeout(settling);
    settling = setTimeout(() => run(), SETTLING_MS);
  });
  run();

  return {
    notes: [...table.notes, ...notes],
    refit: () => run(),
    restore({ settings, choices, search }) {
      changeSettings(settings);
      run(search && (async () => search));
      useChoices.setState(choices, true);
    },
    applyModel(file) {
      checkColumnsFor(file, table);
      changeSettings(settingsFor(file, useSettings.getState()));
      const { preparation } = useSettings.getState();
      run(async (signal) => {
        const began = performance.now();
        const best = await preparerFor(table).evaluate(preparation, file.model);
        signal.throwIfAborted();
        const grouping = groupingFor(file);
        if (grouping) setGrouping(fitKey(best), grouping);
        const candidates = [{ ...nameOf(best.model), fit: best }];
        return { best, candidates, warnings: [], seconds: (performance.now() - began) / 1000 };
      });
      resetChoices();
    },
    cancel() {
      clearTimeout(settling);
      fitter.cancel();
    },
    close() {
      clearTimeout(settling);
      unsubscribe();
      stopPresenter();
      void fitter.close();
    },
  };
}

/** The open model with its preparation, populations and names, once there is a result. */
export function currentModelFile(): ModelFile | undefined {
  const { result, request } = useRun.getState();
  if (!result || !request) return undefined;
  const names = result.clusters.map(({ name }) => name);
  // A gate may have been renamed since, which causes no new request.
  const now = fitRequest(useSettings.getState());
  const { preparation } = requestKey(now) === requestKey(request) ? now : request;
  return createModelFile(result.fit.model, preparation, result.grouping?.groups, names);
}
