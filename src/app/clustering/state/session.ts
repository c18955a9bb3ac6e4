import {
  checkColumnsFor,
  createModelFile,
  type ModelFile,
} from '../../../mixture/model/model-file.ts';
import type { Search } from '../../../mixture/types.ts';
import type { Source } from '../../opening/source.ts';
import { startCalibrating } from '../calibration/chains.ts';
import { createFitter, type KnownSearch } from '../fitting/fitter.ts';
import { paced } from '../fitting/pace.ts';
import { startPresenter } from '../fitting/presenter.ts';
import { takeEngine } from '../fitting/spare-engine.ts';
import { startCounting } from '../samples/counting.ts';
import { studyFiles } from '../samples/files.ts';
import { searchToKeep } from '../samples/kept-search.ts';
import { followNames } from '../samples/shown/shown-table.ts';
import { searchApplying, settingsFor } from './applied.ts';
import { type Choices, openModel, resetChoices, useChoices } from './choices.ts';
import { firstSettings, firstView } from './first-settings.ts';
import { interact, resetInteraction } from './interaction.ts';
import { isRecut, useRun } from './run.ts';
import { changeSettings, fitRequest, requestKey, type Settings, useSettings } from './settings.ts';

/** Long enough that typing "12" does not first fit 1. */
const SETTLING_MS = 250;

export interface Session {
  /** The columns with which the table first opened, and why the others were passed over. */
  suggested: { columns: string[]; notes: string[] };
  refit(): void;
  /** Returns to an earlier state. With its finished search, nothing is fitted. */
  restore(state: { settings: Settings; choices: Choices; search: Search | undefined }): void;
  /** Shows a saved model on this table. If that lacks a column, it throws and changes nothing. */
  applyModel(file: ModelFile): void;
  cancel(): void;
  close(): void;
}

/** Fits a table, and fits again whenever the settings call for it. */
export function startSession(source: Source, saved?: { settings: Settings }): Session {
  const { table } = source;
  const { settings, notes } = firstSettings(source);
  changeSettings(saved?.settings ?? settings);
  resetInteraction();
  interact({ view: firstView(source, useSettings.getState()) });

  const files = studyFiles();
  files.hold(useSettings.getState().study?.files ?? [], source.files ?? []);
  const fitter = createFitter(takeEngine(), table, paced, files);
  const stops = [startPresenter(), followNames(), startCounting(), startCalibrating()];
  let settling: ReturnType<typeof setTimeout> | undefined;
  let lastOptions: string | undefined;

  function run(known?: KnownSearch) {
    clearTimeout(settling);
    const request = fitRequest(useSettings.getState());
    const recut = isRecut(request, useRun.getState());
    void fitter.fit(request, known);
    // Names are filed under their fit, so those outside a gate are there again on leaving it.
    const options = JSON.stringify([request.options, request.automatic, request.learning]);
    if (recut || options === lastOptions) openModel(undefined);
    else resetChoices();
    lastOptions = options;
    interact({ focus: undefined, rankBy: undefined, compared: [] });
  }

  /** Populations that the user has named or edited outlast a change of the samples. */
  function runAsSet() {
    const kept = searchToKeep(fitRequest(useSettings.getState()), useRun.getState());
    const choices = useChoices.getState();
    run(kept && (async () => kept));
    if (kept) useChoices.setState(choices, true);
  }

  const unsubscribe = useSettings.subscribe((now, before) => {
    if (requestKey(fitRequest(now)) === requestKey(fitRequest(before))) return;
    clearTimeout(settling);
    // Another cut is cheap, and must keep up with the slider.
    const isCheap = isRecut(fitRequest(now), useRun.getState());
    settling = setTimeout(runAsSet, isCheap ? 0 : SETTLING_MS);
  });
  run();

  return {
    suggested: { columns: settings.columns, notes },
    refit: () => run(),
    restore({ settings, choices, search }) {
      changeSettings(settings);
      run(search && (async () => search));
      useChoices.setState(choices, true);
    },
    applyModel(file) {
      checkColumnsFor(file, table);
      changeSettings(settingsFor(file, useSettings.getState()));
      run(searchApplying(file));
      resetChoices();
    },
    cancel() {
      clearTimeout(settling);
      fitter.cancel();
    },
    close() {
      clearTimeout(settling);
      unsubscribe();
      for (const stop of stops) stop();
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
  const file = createModelFile(result.fit.model, preparation, result.grouping?.groups, names);
  return { ...file, markers: useSettings.getState().markers };
}
