import { Pause, Play, RotateCcw } from 'lucide-react';
import { goToStep, useLearn } from './state.ts';
import type { Moment } from './use-run.ts';

/** Play, single steps, and a slider back through the steps taken. */
export function Transport({ moment }: { moment: Moment | undefined }) {
  const playing = useLearn((state) => state.playing);
  const { step = 0, reached = 0, ended = false, title = 'Start' } = moment ?? {};
  return (
    <fieldset className="transport" disabled={!moment} aria-label="Run EM">
      <button
        type="button"
        className="button button-primary"
        onClick={() => goToStep(ended ? 0 : step, !playing)}
      >
        {playing ? <Pause size={15} /> : <Play size={15} />}
        {playing ? 'Pause' : 'Play'}
      </button>
      {/* One button, so that the keyboard's focus stays on it from step to step. */}
      <button
        type="button"
        className="button transport-step"
        aria-disabled={ended}
        onClick={() => ended || goToStep(step + 1)}
      >
        {step % 2 === 0 ? 'E step' : 'M step'}
      </button>
      <button
        type="button"
        className="button"
        aria-label="Back to the start"
        title="Back to the start"
        onClick={() => goToStep(0)}
      >
        <RotateCcw size={15} />
      </button>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={title}
        min={0}
        max={Math.max(1, reached)}
        value={step}
        onChange={({ target }) => goToStep(target.valueAsNumber)}
      />
    </fieldset>
  );
}
