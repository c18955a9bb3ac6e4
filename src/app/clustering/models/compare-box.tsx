import type { CandidateName } from '../../../mixture/types.ts';
import { candidateKey, candidateTitle } from '../state/candidates.ts';
import { interact, useInteraction } from '../state/interaction.ts';

/** A candidate's rank, and the box that sets it beside another. */
export function CompareBox({ name, rank }: { name: CandidateName; rank: number }) {
  const compared = useInteraction((state) => state.compared);
  const key = candidateKey(name);
  const others = compared.filter((other) => other !== key);
  return (
    <label className="check">
      <input
        type="checkbox"
        aria-label={`Compare ${candidateTitle(name)}`}
        checked={compared.includes(key)}
        onChange={({ target }) =>
          interact({ compared: target.checked ? [...others, key] : others })
        }
      />
      <span className="faint">{rank}</span>
    </label>
  );
}
