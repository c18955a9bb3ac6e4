import { countSentence } from '../../../mixture/groups/count-sentence.ts';
import { SegmentedField } from '../../parts/fields.tsx';
import { candidateKey, candidateKeyOf } from '../state/candidates.ts';
import { openModel, useChoices } from '../state/choices.ts';
import { type Result, useRun } from '../state/run.ts';

/** How sure the automatic method is of its number, and the runners-up, which are already fitted. */
export function CountChoice({ result: { fit, regrouped } }: { result: Result }) {
  const candidates = useRun((run) => run.candidates);
  const opened = useChoices((choices) => choices.opened);
  if (!fit.found || fit.learnt) return null;
  const sentence = regrouped ? 'These were merged or split by hand.' : countSentence(fit.found);
  if (candidates.length < 2) return <p className="hint">{sentence}</p>;
  const choices = candidates
    .toSorted((a, b) => Number(a.clusters) - Number(b.clusters))
    .map((candidate) => ({
      value: candidateKey(candidate),
      name: `${candidate.clusters}${candidate === candidates[0] ? '\u00a0(best)' : ''}`,
    }));
  return (
    <SegmentedField
      label="Possible numbers"
      hint={sentence}
      value={opened ?? candidateKeyOf(fit)}
      choices={choices}
      onChange={openModel}
    />
  );
}
