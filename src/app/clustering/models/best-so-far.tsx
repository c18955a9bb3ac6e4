import { candidateKey, ranked } from '../state/candidates.ts';
import { openModel, useChoices } from '../state/choices.ts';
import { useRun } from '../state/run.ts';

/** The key of the model that leads a search which is still running, once any has been fitted. */
function useLeader(): string | undefined {
  return useRun(({ status, candidates, criterion }) => {
    const leader = status === 'fitting' ? ranked(candidates, criterion).at(0) : undefined;
    return leader?.fit && !leader.fit.found ? candidateKey(leader) : undefined;
  });
}

/** The model stays open when another overtakes it, since the user may be in the middle of reading it. */
export function OpenBestSoFar() {
  const leader = useLeader();
  const opened = useChoices((choices) => choices.opened);
  if (leader === undefined || leader === opened) return null;
  return (
    <button
      type="button"
      className="button"
      title="Look at it in every view, while the search goes on"
      onClick={() => openModel(leader)}
    >
      Open the best so far
    </button>
  );
}
