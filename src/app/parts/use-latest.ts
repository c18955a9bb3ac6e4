import { useEffect, useRef, useState } from 'react';

/** A long job may give up once it is no longer wanted. */
export type Job<Answer> = (stillWanted: () => boolean) => Promise<Answer>;

/**
 * Runs one job at a time, and after each only the newest that is waiting. Returns the last answer,
 * which may be that of an older job. A failure is thrown to the nearest error boundary.
 */
export function useLatest<Answer>(job: Job<Answer>): Answer | undefined {
  const [outcome, setOutcome] = useState<{ answer?: Answer; failure?: unknown }>({});
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    let wanted = true;
    queue.current = queue.current.then(async () => {
      try {
        if (wanted) setOutcome({ answer: await job(() => wanted) });
      } catch (failure) {
        if (wanted) setOutcome({ failure });
      }
    });
    return () => {
      wanted = false;
    };
  }, [job]);

  if (outcome.failure) throw outcome.failure;
  return outcome.answer;
}
