import { suggestColumns } from '../../../data/suggest.ts';
import { createBrowserEngine } from '../../../workers/browser-engine.ts';
import type { Source } from '../../opening/source.ts';
import { resetChoices } from './choices.ts';
import { createFitter } from './fitter.ts';
import { interact, resetInteraction } from './interaction.ts';
import { paced } from './pace.ts';
import { startPresenter } from './presenter.ts';
import { changeSettings, DEFAULT_SETTINGS, fitRequest, useSettings } from './settings.ts';

/** Long enough that typing "12" does not first fit 1. */
const SETTLING_MS = 250;

/** From here on, a criterion asks for more components than there are groups, so they are merged. */
const LEAST_ROWS_TO_MERGE = 5000;

export interface Session {
  /** What was guessed or skipped in reading the table and choosing its columns. */
  notes: string[];
  refit(): void;
  cancel(): void;
  close(): void;
}

/** Chooses first settings for a table, fits it, and fits again whenever the settings call for it. */
export function startSession({ table, example }: Source): Session {
  const { columns, label, notes } = example ? { ...example, notes: [] } : suggestColumns(table);
  const count = table.rows >= LEAST_ROWS_TO_MERGE ? 'merge' : 'search';
  changeSettings({ ...DEFAULT_SETTINGS, columns, label: label ?? null, count });
  resetInteraction();

  const fitter = createFitter(createBrowserEngine(), table, paced);
  const stopPresenter = startPresenter();
  let settling: ReturnType<typeof setTimeout> | undefined;

  function refit() {
    clearTimeout(settling);
    void fitter.fit(fitRequest(useSettings.getState()));
    resetChoices();
    interact({ focus: undefined, rankBy: undefined, compared: [] });
  }

  const unsubscribe = useSettings.subscribe((now, before) => {
    if (JSON.stringify(fitRequest(now)) === JSON.stringify(fitRequest(before))) return;
    clearTimeout(settling);
    settling = setTimeout(refit, SETTLING_MS);
  });
  refit();

  return {
    notes: [...table.notes, ...notes],
    refit,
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
