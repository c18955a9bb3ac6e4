import { useEffect } from 'react';
import type { Offer } from '../../../inference/report.ts';
import { plainChoices, SelectField } from '../../parts/fields.tsx';
import { Notice } from '../../parts/notice.tsx';
import { choiceFor, offerKey, type Session } from '../session.ts';
import { inFieldWords } from '../specification.ts';
import { Sections } from './sections.tsx';

/** Further work on the fit. It starts when its tab opens, unless it is slow enough to have a button. */
export function OfferView({ session, offer }: { session: Session; offer: Offer }) {
  const { useStore, declaration } = session;
  const choice = useStore((state) => choiceFor(offer, state.choices));
  const taken = useStore((state) => state.taken[offerKey(offer, choice)]);
  const isFitting = useStore((state) => state.fraction !== undefined);
  const isDue = !taken && !offer.button && !isFitting;
  useEffect(() => {
    if (isDue) void session.takeUp(offer, choice);
  }, [isDue, session, offer, choice]);

  const canStart = taken ? taken.status === 'stopped' : offer.button !== undefined;
  const select = (value: string) =>
    useStore.setState(({ choices }) => ({ choices: { ...choices, [offer.id]: value } }));
  return (
    <>
      {(offer.choice || taken?.status !== 'done') && (
        <div className="view-tools">
          {offer.choice && (
            <SelectField
              label={offer.choice.label}
              value={choice ?? ''}
              choices={plainChoices(offer.choice.values)}
              onChange={select}
            />
          )}
          {canStart && (
            <button
              type="button"
              className="button"
              disabled={isFitting}
              onClick={() => session.takeUp(offer, choice)}
            >
              {offer.button ?? 'Try again'}
            </button>
          )}
          {canStart && !taken && (
            <span className="hint">This takes further fits, so it waits until you ask.</span>
          )}
          {taken?.status === 'running' && (
            <>
              <progress value={taken.fraction} aria-label={`Working on ${offer.tab}`} />
              <button
                type="button"
                className="button"
                onClick={() => session.cancelOffer(offer, choice)}
              >
                Cancel
              </button>
            </>
          )}
          {taken?.status === 'stopped' &&
            (taken.failure ? (
              <Notice tone="danger">{inFieldWords(taken.failure, declaration.settings)}</Notice>
            ) : (
              <span className="hint">Cancelled.</span>
            ))}
        </div>
      )}
      {taken?.status !== 'stopped' && taken?.sections && (
        <Sections session={session} sections={taken.sections} />
      )}
    </>
  );
}
