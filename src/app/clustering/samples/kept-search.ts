/** Adding a sample, or leaving one out, must not cost the user the populations that they have made. */
import type { Search, Warning } from '../../../mixture/types.ts';
import { useChoices } from '../state/choices.ts';
import type { Run } from '../state/run.ts';
import { type FitRequest, requestKey } from '../state/settings.ts';

const KEPT: Warning = {
  kind: 'data',
  message: 'These groups were found before the samples changed, and are kept as you made them.',
};

export const isKept = ({ warnings }: Pick<Run, 'warnings'>) =>
  warnings.some(({ message }) => message === KEPT.message);

const keyBeyondSamples = ({ study: _, ...rest }: FitRequest) => requestKey(rest);

/** The last search, if only the samples have changed since and it was learnt or the user has worked on its result. */
export function searchToKeep(request: FitRequest, run: Run): Search | undefined {
  const { request: last, best, candidates, warnings, result, seconds = 0 } = run;
  if (!last || !best || keyBeyondSamples(last) !== keyBeyondSamples(request)) return undefined;
  const { opened, split, groupings } = useChoices.getState();
  const isNamed = Object.values(groupings).some(({ names }) => names.some(Boolean));
  if (!best.learnt && !isNamed && !result?.regrouped && !opened && !split) return undefined;
  return { best, candidates, seconds, warnings: isKept(run) ? warnings : [...warnings, KEPT] };
}
