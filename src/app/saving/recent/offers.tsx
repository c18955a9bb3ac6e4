/** The ways back to autosaves. Their code is loaded only where there may be something to list. */
import { lazy, Suspense, useEffect, useState } from 'react';
import { mayHaveAutosaves } from '../bookmarks.ts';
import { useLastChange } from '../database/changes.ts';

const load = () => import('./recent-menu.tsx');

const OFFERS = {
  menu: lazy(async () => ({ default: (await load()).RecentMenu })),
  last: lazy(async () => ({ default: (await load()).LastWork })),
};

export function RecentOffer({ kind }: { kind: keyof typeof OFFERS }) {
  const [hadAny, setHadAny] = useState(false);
  useEffect(() => void mayHaveAutosaves().then(setHadAny), []);
  const hasAny = useLastChange(({ change }) => change !== undefined) || hadAny;
  const Offer = OFFERS[kind];
  return <Suspense>{hasAny && <Offer />}</Suspense>;
}
