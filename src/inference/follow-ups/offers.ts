/** The diagnostics that need further fits, for any regression or series by maximum likelihood. */
import { InputError } from '../../data/input-error.ts';
import { highestPeak } from '../fit.ts';
import type { OnProgress } from '../job.ts';
import { freeing } from '../likelihood.ts';
import { contourSection, profileSection } from '../profile.ts';
import type { Offer, Section } from '../report.ts';
import { influenceSections } from './deletion.ts';
import { lawsSection } from './laws.ts';
import type { State, Subject } from './subject.ts';
import { testSections } from './tests.ts';

/** The last two shapes, such as the two that set the tails. */
function shapePair({ model, law }: Subject): [number, number] | undefined {
  const places = (law?.shapes ?? [])
    .map(({ name }) => model.parameters.findIndex((parameter) => parameter.name === name))
    .filter((j) => j >= 0);
  return places.length >= 2 ? [places[places.length - 2], places[places.length - 1]] : undefined;
}

const pairName = ({ model }: Subject, pair: number[]) =>
  pair.map((j) => model.parameters[j].name).join(' and ');

export function offersFor(subject: Subject): Offer[] {
  const shapes = subject.law?.shapes.map(({ name }) => name) ?? [];
  const names = subject.model.parameters
    .map(({ name }) => name)
    .sort((a, b) => Number(shapes.includes(b)) - Number(shapes.includes(a)));
  const pair = shapePair(subject);
  return [
    { id: 'tests', tab: 'Tests' },
    {
      id: 'profile',
      tab: 'Profile',
      choice: {
        label: 'Parameter',
        values: [...names, ...(pair ? [pairName(subject, pair)] : [])],
      },
    },
    { id: 'influence', tab: 'Influence' },
    ...(subject.laws
      ? [
          {
            id: 'laws',
            tab: 'Laws',
            button: 'Try all laws',
            parts: subject.laws.map(({ id }) => id),
          },
        ]
      : []),
  ];
}

export function followUpOn(
  subject: Subject,
  { offer, choice, part, state }: { offer: string; choice?: string; part?: string; state: State },
  onProgress: OnProgress,
): Section[] {
  if (offer === 'laws') return [lawsSection(subject, state, part, onProgress)];
  if (offer === 'tests') return testSections(subject, state, onProgress);
  if (offer === 'influence') return influenceSections(subject, state, onProgress);

  const { model } = subject;
  const pair = shapePair(subject);
  if (pair && choice === pairName(subject, pair))
    return [contourSection(model, state, pair, onProgress)];
  const j = model.parameters.findIndex(({ name }) => name === choice);
  if (j < 0) throw new InputError(`There is no parameter "${choice}" to profile.`);
  if (model.parameters[j].fixed === undefined) return [profileSection(model, state, j, onProgress)];
  // A parameter that was fixed is set free, so that its profile shows what that cost.
  const freed = freeing(model, j);
  const { point, value } = highestPeak(freed, [state.theta]);
  return [profileSection(freed, { theta: point, logLik: value }, j, onProgress)];
}
