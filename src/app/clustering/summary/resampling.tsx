import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { RunHooks } from '../../../mixture/types.ts';
import { Notice } from '../../parts/notice.tsx';
import { messageOf } from '../../words.ts';

interface ResamplingProps<Answer> {
  /** Of the button. */
  label: string;
  title: string;
  /** An answer from before, which is shown at once. */
  known?: Answer;
  run(hooks: RunHooks<number>): Promise<Answer>;
  children(answer: Answer): ReactNode;
}

/** A button that starts refits to resampled rows, then their progress, then their answer. Leaving stops them. */
export function Resampling<Answer>({
  label,
  title,
  known,
  run,
  children,
}: ResamplingProps<Answer>) {
  const [check, setCheck] = useState<{ fraction?: number; found?: Answer; failure?: string }>({
    found: known,
  });
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start() {
    running.current = new AbortController();
    const { signal } = running.current;
    const onProgress = (fraction: number) => signal.aborted || setCheck({ fraction });
    onProgress(0);
    try {
      setCheck({ found: await run({ signal, onProgress }) });
    } catch (error) {
      setCheck(signal.aborted ? {} : { failure: messageOf(error) });
    }
  }

  if (check.found) return children(check.found);
  if (check.fraction !== undefined) {
    return (
      <div className="resampling-progress">
        <progress value={check.fraction} aria-label="Resampling" />
        <button
          type="button"
          className="button"
          aria-label="Cancel resampling"
          onClick={() => running.current?.abort()}
        >
          Cancel
        </button>
      </div>
    );
  }
  return (
    <>
      {check.failure && <Notice tone="danger">{check.failure}</Notice>}
      <button type="button" className="button" title={title} onClick={start}>
        {label}
      </button>
    </>
  );
}
