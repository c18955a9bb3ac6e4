import { suggestColumns } from '../../../data/suggest.ts';
import { createBrowserEngine } from '../../../workers/browser-engine.ts';
import type { Source } from '../../opening/source.ts';
import { createFitter } from './fitter.ts';
import { interact, resetInteraction } from './interaction.ts';
import { paced } from './pace.ts';
import { changeSettings, DEFAULT_SETTINGS, fitRequest, useSettings } from './settings.ts';

/** Long enough that typing "12" does not first fit 1. */
const SETTLING_MS = 250;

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
  changeSettings({ ...DEFAULT_SETTINGS, columns, label: label ?? null });
  resetInteraction();

  const fitter = createFitter(createBrowserEngine(), table, paced);
  let settling: ReturnType<typeof setTimeout> | undefined;

  function refit() {
    clearTimeout(settling);
    interact({ focus: undefined });
    void fitter.fit(fitRequest(useSettings.getState()));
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
      void fitter.close();
    },
  };
}
