import * as v from 'valibot';
import { create } from 'zustand';
import { type FamilyId, USUAL_FAMILIES } from '../../families/registry.ts';
import { MOST_ITERATIONS } from '../../mixture/em/step-by-step.ts';
import { linkTo, readFields } from '../links/link.ts';
import { FIRST_GROUPS, type Group, MOST_GROUPS, SLIDERS } from './groups.ts';
import { LESSONS, type Lesson, MOST_CENTRES, type Trial } from './lessons.ts';
import { BOARD, type Point, SCENE_IDS, type SceneId } from './scenes.ts';

export const EXPLORER = 'explorer';

/** The board has its origin at a corner, where a family on the log scale has no density. */
export const STEPPED_FAMILIES = USUAL_FAMILIES.filter(({ onLogScale }) => !onLogScale);

/** A run that reached its end, kept for comparison with others on the same points. */
export interface Outcome {
  family: FamilyId;
  components: number;
  logLik: number;
  bic: number;
  /** Points that are not with their true group. Painted ones have none, and do not count. */
  misplaced: number;
}

interface LearnState {
  /** A lesson's id, or the explorer. */
  learn: string;
  seed: number;

  scene: SceneId;
  family: FamilyId;
  centres: Point[];
  /** 0 is the start; then odd steps are E steps and even ones M steps. */
  step: number;
  /** The furthest step seen since the start last changed. */
  reached: number;
  playing: boolean;
  /** The user's own points, which no link carries. */
  painted: Point[];
  outcomes: Outcome[];

  explored: FamilyId;
  groups: Group[];
}

const REWOUND = { step: 0, reached: 0, playing: false };

function presetOf({ id, scene, trials: [{ family, centres }] }: Lesson) {
  return { learn: id, scene, family, centres, painted: [], outcomes: [], ...REWOUND };
}

export const useLearn = create<LearnState>(() => ({
  ...presetOf(LESSONS[0]),
  seed: 1,
  explored: 'skew-t',
  groups: FIRST_GROUPS.slice(0, 1),
}));

export function openPage(learn: string): void {
  const lesson = LESSONS.find(({ id }) => id === learn);
  useLearn.setState(lesson ? presetOf(lesson) : { learn, playing: false });
}

export function changeStart(change: Partial<Pick<LearnState, 'family' | 'centres'>>): void {
  useLearn.setState({ ...change, ...REWOUND });
}

/** Likelihoods on other points do not compare, so the outcomes so far are dropped. */
export function changePoints(
  change: Partial<Pick<LearnState, 'scene' | 'seed' | 'painted'>>,
): void {
  useLearn.setState({ ...change, outcomes: [], ...REWOUND });
}

export function playTrial({ family, centres }: Trial): void {
  useLearn.setState({ family, centres, ...REWOUND, playing: true });
}

export function goToStep(step: number, playing = false): void {
  useLearn.setState(({ reached }) => ({ step, reached: Math.max(reached, step), playing }));
}

export function noteOutcome(outcome: Outcome): void {
  const same = ({ family, components, logLik }: Outcome): boolean =>
    family === outcome.family &&
    components === outcome.components &&
    Math.abs(logLik - outcome.logLik) < 0.1;
  useLearn.setState(({ outcomes }) => ({
    outcomes: outcomes.some(same) ? outcomes : [...outcomes, outcome],
  }));
}

const within = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const wholeUpTo = (max: number) => v.pipe(within(0, max), v.integer());
const listOf = <Item extends v.GenericSchema>(item: Item, most: number) =>
  v.pipe(v.array(item), v.minLength(1), v.maxLength(most));
const sliders = Object.entries(SLIDERS).map(([name, { min, max }]) => [name, within(min, max)]);

const LINKED = {
  learn: v.picklist([...LESSONS.map(({ id }) => id), EXPLORER, '']),
  seed: wholeUpTo(Number.MAX_SAFE_INTEGER),
  scene: v.picklist(SCENE_IDS),
  family: v.picklist(STEPPED_FAMILIES.map(({ id }) => id)),
  centres: listOf(v.tuple([within(0, BOARD.width), within(0, BOARD.height)]), MOST_CENTRES),
  step: wholeUpTo(2 * MOST_ITERATIONS + 1),
  explored: v.picklist(USUAL_FAMILIES.map(({ id }) => id)),
  groups: listOf(
    v.object(Object.fromEntries(sliders) as Record<keyof Group, ReturnType<typeof within>>),
    MOST_GROUPS,
  ),
};

export function linkToLearn(): string {
  const { learn, seed, scene, family, centres, step, explored, groups } = useLearn.getState();
  return linkTo(
    learn === EXPLORER
      ? { learn, seed, explored, groups }
      : { learn, seed, scene, family, centres, step },
  );
}

export function followLearnLink(link: URLSearchParams): void {
  const { learn, ...fields } = readFields(link, LINKED);
  openPage(learn || LESSONS[0].id);
  useLearn.setState({ ...fields, reached: fields.step ?? 0 });
}
