/** Maximum likelihood with the usual follow-ups, for any scheme that supplies a likelihood and its report. */
import type { Fitted } from '../inference/fit.ts';
import { followUpOn, offersFor } from '../inference/follow-ups/offers.ts';
import { type State, type Subject, stateOf } from '../inference/follow-ups/subject.ts';
import { fitWithIntervals } from '../inference/intervals.ts';
import type { Analyst, Job, OnProgress } from '../inference/job.ts';
import type { Offer, Report, Section } from '../inference/report.ts';

/** What a scheme adds to the figures of the fit. It may replace the estimates and the warnings. */
export type Shown = Pick<Report, 'title' | 'detail' | 'facts' | 'notes' | 'sections' | 'byRow'> &
  Partial<Pick<Report, 'estimates' | 'warnings'>>;

interface OwnOffer extends Offer {
  run(state: State, choice: string | undefined, onProgress: OnProgress): Section[];
}

export interface Study extends Subject {
  show(fitted: Fitted): Shown;
  offers?: OwnOffer[];
}

export function likelihoodAnalyst(studyOf: (job: Job) => Study): Analyst {
  return {
    analyse(job, onProgress) {
      const study = studyOf(job);
      const { model, seed, size, source, offers = [] } = study;
      const fitted = fitWithIntervals(model, model.starts(seed), size, onProgress);
      const { logLik, parameters, aic, bic, converged, estimates, warnings } = fitted;
      return {
        logLik,
        parameters,
        aic,
        bic,
        converged,
        estimates,
        warnings,
        rows: source.length,
        ...study.show(fitted),
        offers: [
          ...offers.map(({ run: _run, ...offer }) => offer),
          ...offersFor(study).filter(({ id }) => !offers.some((own) => own.id === id)),
        ],
        state: stateOf(fitted),
      };
    },

    followUp(job, onProgress) {
      const study = studyOf(job);
      const state = job.state as State;
      const own = study.offers?.find(({ id }) => id === job.offer);
      return (
        own?.run(state, job.choice, onProgress) ?? followUpOn(study, { ...job, state }, onProgress)
      );
    },
  };
}
