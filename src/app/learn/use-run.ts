import { useEffect, useMemo } from 'react';
import { EmByHand, type Iterate } from '../../mixture/em/step-by-step.ts';
import type { Vector } from '../../numerics/vector.ts';
import { AT_THE_START, afterExpectation, afterMaximisation, atTheEnd } from './narration.ts';
import { misplacedPoints, type Point, scenePoints } from './scenes.ts';
import { goToStep, noteOutcome, useLearn } from './state.ts';

const LEAST_POINTS_EACH = 5;

/** The run at its present step. */
export interface Moment {
  step: number;
  /** The furthest step to which the user can scrub. */
  reached: number;
  ended: boolean;
  iterate: Iterate;
  /** From the last E step; absent at the start. */
  responsibilities?: Vector[];
  /** The log-likelihood of each iteration up to the furthest. */
  trace: number[];
  title: string;
  sentence: string;
}

export function momentOf(run: EmByHand, wanted: number, furthest: number): Moment {
  // One iteration more than is shown tells whether this one is the last.
  const iterates = run.upTo((furthest >> 1) + 1);
  const last = 2 * iterates.length - 1;
  const step = Math.min(wanted, last);
  const reached = Math.min(furthest, last);
  const iteration = step >> 1;
  const iterate = iterates[iteration];
  const trace = iterates.slice(0, (reached >> 1) + 1).map(({ statistics }) => statistics.logLik);
  const moment = { step, reached, ended: step === last, iterate, trace };
  if (step === 0) return { ...moment, title: 'Start', sentence: AT_THE_START };

  const responsibilities = run.responsibilities(iterates[(step - 1) >> 1].model);
  if (moment.ended)
    return { ...moment, responsibilities, title: 'Finished', sentence: atTheEnd(iteration) };
  return step % 2 === 1
    ? {
        ...moment,
        responsibilities,
        title: `E step ${iteration + 1}`,
        sentence: afterExpectation(responsibilities),
      }
    : {
        ...moment,
        responsibilities,
        title: `M step ${iteration}`,
        sentence: afterMaximisation(iterates[iteration - 1], iterate),
      };
}

/** The first steps are slow enough to follow; later ones, which change little, go by in strides. */
function paceAt(step: number): { wait: number; stride: number } {
  return { wait: Math.max(50, 650 * 0.85 ** step), stride: 1 + Math.floor(step / 20) };
}

/** The points on the board and EM's run on them, which is absent while there are too few. */
export function useRun(): { points: Point[]; moment?: Moment } {
  const { scene, seed, painted, family, centres, step, reached, playing } = useLearn();
  const points = useMemo(() => [...scenePoints(scene, seed), ...painted], [scene, seed, painted]);
  const run = useMemo(
    () =>
      points.length < LEAST_POINTS_EACH * centres.length
        ? undefined
        : new EmByHand(points, family, centres),
    [points, family, centres],
  );
  const moment = useMemo(() => run && momentOf(run, step, reached), [run, step, reached]);

  useEffect(() => {
    if (!run || !moment) return;
    if (moment.ended) {
      const { iterate, responsibilities = [] } = moment;
      noteOutcome({
        family,
        components: centres.length,
        logLik: iterate.statistics.logLik,
        bic: run.bic(iterate),
        misplaced: misplacedPoints(scene, seed, responsibilities),
      });
      if (playing) goToStep(moment.step);
    } else if (playing) {
      const { wait, stride } = paceAt(moment.step);
      const timer = setTimeout(() => goToStep(moment.step + stride, true), wait);
      return () => clearTimeout(timer);
    }
  }, [run, moment, playing, family, centres, scene, seed]);

  return { points, moment };
}
