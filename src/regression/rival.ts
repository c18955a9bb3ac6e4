/** Another law or formula for the same rows, against which Vuong's test judges the fit. */
import { listOf } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import { type Law, withinSentence } from '../families/laws/law.ts';
import { highestPeak } from '../inference/fit.ts';
import type { State } from '../inference/follow-ups/subject.ts';
import { vuongSection } from '../inference/follow-ups/vuong.ts';
import type { Job } from '../inference/job.ts';
import { freeCount } from '../inference/likelihood.ts';
import type { Section } from '../inference/report.ts';
import { given } from '../inference/settings.ts';
import type { OwnOffer } from './likelihood-analyst.ts';
import type { Model } from './model.ts';
import { type Problem, underLaw } from './problem.ts';
import { RIVAL } from './settings.ts';

interface Parts<Own extends Problem> {
  problemOf(job: Job): Own;
  modelOf(problem: Own): Model;
}

function rivalProblem<Own extends Problem>(job: Job, problem: Own, parts: Parts<Own>): Own {
  const formula = given(job.specification, RIVAL);
  if (formula === undefined) return problem;
  const rival = parts.problemOf({
    ...job,
    specification: { ...job.specification, formula, start: '' },
  });
  const isSame =
    rival.y.length === problem.y.length &&
    rival.y.every(
      (value, i) => value === problem.y[i] && rival.frame.source[i] === problem.frame.source[i],
    );
  if (!isSame)
    throw new InputError(
      'The rival formula must have the same response on the same rows. Write the response alike in both, and remove rows in which only one has a missing value.',
    );
  // What is fixed of the curve belongs to the first formula.
  const isOfCurve = (name: string) => problem.location.parameters.some((own) => own.name === name);
  return {
    ...rival,
    fixed: rival.fixed && new Map([...rival.fixed].filter(([name]) => !isOfCurve(name))),
  };
}

function rivalSection<Own extends Problem>(
  job: Job,
  problem: Own,
  parts: Parts<Own>,
  law: Law,
  { theta }: State,
): Section {
  const model = parts.modelOf(problem);
  const other = rivalProblem(job, problem, parts);
  const rival = parts.modelOf(underLaw(other, law, job));
  const { point, converged } = highestPeak(rival, rival.starts(problem.seed));
  return vuongSection(
    { terms: model.terms(theta), parameters: freeCount(model) },
    { terms: rival.terms(point), parameters: freeCount(rival) },
    [
      `The rival is ${other.formula.text}, with ${withinSentence(law)} errors.`,
      ...(converged ? [] : ['Its fit did not converge.']),
    ],
  );
}

/** With one formula, the test is not valid against a law that holds the fit's, or that it holds. */
function rivalLaws(job: Job, own: Law, laws: Law[]): Law[] {
  const others = laws.filter((law) => law !== own);
  if (given(job.specification, RIVAL) !== undefined) return [own, ...others];
  const holds = (outer: Law, inner: Law) =>
    inner.id === 'normal' || outer.contains?.includes(inner.id);
  return others.filter((law) => !holds(law, own) && !holds(own, law));
}

export function rivalOffers<Own extends Problem>(
  job: Job,
  problem: Own,
  parts: Parts<Own>,
  laws: Law[],
): OwnOffer[] {
  const rivals = rivalLaws(job, problem.chosenLaw, laws);
  if (rivals.length === 0) return [];
  const values = rivals.map(({ id }) => id);
  return [
    {
      id: 'vuong',
      tab: 'Rival',
      choice: { label: 'Rival’s law', values },
      run(state, choice = values[0]) {
        if (!values.includes(choice))
          throw new InputError(
            `The ${choice} law is no rival here. Choose from ${listOf(values)}.`,
          );
        return [rivalSection(job, problem, parts, rivals[values.indexOf(choice)], state)];
      },
    },
  ];
}
