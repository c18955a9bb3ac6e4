import { Headline as SharedHeadline } from '../../parts/headline.tsx';
import { useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';
import { detail, title } from './sentences.ts';

export function Headline({ session }: { session: Session }) {
  const run = useRun();
  const { status, fraction, recutting } = run;
  return (
    <SharedHeadline
      title={title(run)}
      detail={detail(run)}
      fraction={status === 'fitting' && !recutting ? fraction : undefined}
      onCancel={session.cancel}
      onRetry={status === 'cancelled' || status === 'failed' ? session.refit : undefined}
    />
  );
}
