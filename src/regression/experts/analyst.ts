/** Mixtures of experts: several regressions that share the rows, under a softmax gate. */
import { followUpOn } from '../../inference/follow-ups/offers.ts';
import type { State } from '../../inference/follow-ups/subject.ts';
import type { Analyst, Job } from '../../inference/job.ts';
import type { Offer } from '../../inference/report.ts';
import { given } from '../../inference/settings.ts';
import type { ExpertsFit } from './fit.ts';
import { expertsForecaster } from './forecast.ts';
import { mixtureOf } from './mixture.ts';
import { EXPERT_LAWS, expertsProblem } from './problem.ts';
import { ranked, rankingSection } from './ranking.ts';
import { expertsReport } from './report.ts';
import { COMPONENTS, CRITERION } from './settings.ts';
import { SIMULATIONS, simulationSections } from './simulate.ts';

function choicesOf({ specification }: Job) {
  return {
    counts: given(specification, COMPONENTS) ?? [1],
    criterion: given(specification, CRITERION) ?? 'bic',
  };
}

function offersFor({ mixture, covariance, separated }: ExpertsFit): Offer[] {
  const names = mixture.parameters.map(({ name }) => name);
  // Both move away from a maximum, which a gate that is a step does not have.
  const nearby = [
    { id: 'profile', tab: 'Profile', choice: { label: 'Parameter', values: names } },
    { id: 'influence', tab: 'Influence' },
  ];
  return [
    ...(covariance && !separated ? nearby : []),
    { id: 'laws', tab: 'Laws', button: 'Try all four laws' },
    { id: 'simulate', tab: 'Simulate', choice: { label: 'Draw from', values: SIMULATIONS } },
  ];
}

export const expertsAnalyst: Analyst = {
  analyse(job, onProgress) {
    const problem = expertsProblem(job);
    const { counts, criterion } = choicesOf(job);
    const candidates = ranked(problem, [problem.law], counts, criterion, onProgress);
    const [best] = candidates;
    if (!best.fit) throw best.fault;

    const isRange = counts.length > 1;
    const ranking = isRange ? [rankingSection('Experts', problem, candidates, criterion)] : [];
    const report = expertsReport(best.fit, best.search, ranking);
    if (isRange) {
      const edge = best.count === counts.at(-1) ? ', which is the most that were tried' : '';
      report.notes.push(
        `Of ${counts[0]} to ${counts.at(-1)} experts, ${criterion.toUpperCase()} chose ${best.count}${edge}.`,
      );
    }
    return { ...report, offers: offersFor(best.fit), forecasters: [expertsForecaster(best.fit)] };
  },

  followUp(job, onProgress) {
    const problem = expertsProblem(job);
    const { counts, criterion } = choicesOf(job);
    if (job.offer === 'laws') {
      const candidates = ranked(problem, EXPERT_LAWS, counts, criterion, onProgress);
      return [rankingSection('Laws', problem, candidates, criterion)];
    }

    const state = job.state as State & { count: number };
    const mixture = mixtureOf(problem, state.count);
    if (job.offer === 'simulate')
      return simulationSections(
        { mixture, theta: state.theta },
        job.choice ?? SIMULATIONS[0],
        onProgress,
      );
    const { law, frame, y, seed } = problem;
    const model = { ...mixture, starts: () => [state.theta] };
    const subject = { model, law, source: frame.source, size: y.length, seed };
    return followUpOn(subject, { ...job, state }, onProgress);
  },
};
