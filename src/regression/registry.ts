/** Every kind of regression, with its settings. The page and the command line know no more than this. */
import { listOf } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Analyst, FollowUp, Job, OnProgress } from '../inference/job.ts';
import type { Report, Section } from '../inference/report.ts';
import {
  checkSettings,
  choiceSetting,
  given,
  mergedSettings,
  type Setting,
  type Specification,
} from '../inference/settings.ts';
import { exact } from './exact.ts';
import { withLevels } from './formula/levels.ts';
import { grouped } from './grouped/scheme.ts';
import { instruments } from './instruments/scheme.ts';
import { censored, truncated, twoPart } from './limits/schemes.ts';
import { multivariate } from './multivariate/scheme.ts';
import { paired } from './paired/scheme.ts';
import { recurrent } from './recurrent/scheme.ts';
import type { Scheme } from './scheme.ts';
import { selected } from './selection/scheme.ts';
import { serial } from './serial.ts';
import { ERRORS, FORMULA } from './settings.ts';

/** In the order of the menu. Where the flags imply several, the last of them is meant. */
export const SCHEMES: Scheme[] = [
  exact,
  censored,
  truncated,
  twoPart,
  selected,
  grouped,
  recurrent,
  serial,
  instruments,
  multivariate,
  paired,
];

const OBSERVED = choiceSetting(
  {
    flag: 'observed',
    label: 'How was the response observed?',
    help: 'Whether limits, selection or groups shaped what was recorded. A scheme’s own flags imply it.',
    implied: (specification) => impliedScheme(specification)?.value,
  },
  SCHEMES.map(({ value, name, line }) => ({ value, name, line })),
);

const impliedScheme = (specification: Specification) =>
  SCHEMES.findLast(({ impliedBy }) => impliedBy.some(({ flag }) => specification[flag]?.trim()));

function schemeOf(specification: Specification): Scheme {
  const named = specification[OBSERVED.flag]?.trim().toLowerCase();
  return SCHEMES.find(({ value }) => value === named) ?? impliedScheme(specification) ?? exact;
}

const merged = mergedSettings(SCHEMES, schemeOf);
const isGeneral = ({ flag }: Setting) => exact.settings.some((own) => own.flag === flag);

/** In the order of the page: the formula, the scheme with its own settings, then the general ones. */
export const REGRESSION_SETTINGS: Setting[] = [
  ...merged.filter(({ flag }) => flag === FORMULA.flag),
  OBSERVED,
  ...merged.filter((setting) => !isGeneral(setting)),
  ...merged.filter((setting) => isGeneral(setting) && setting.flag !== FORMULA.flag),
];

function analystFor(specification: Specification): Analyst {
  const { value, laws, analyst } = schemeOf(specification);
  const law = given(specification, ERRORS);
  if (law && laws && !laws.includes(law))
    throw new InputError(
      `The ${law} law cannot be combined with the ${value} scheme, which takes ${listOf(laws) || 'no error law'}.`,
    );
  // A scheme with one law has no such field, but may be told its name.
  const stated = laws?.length === 1 ? { ...specification, errors: '' } : specification;
  checkSettings(
    stated,
    REGRESSION_SETTINGS,
    value === exact.value ? undefined : `the ${value} scheme as it is set`,
  );
  return analyst;
}

function levelsFor({ table, specification }: Job) {
  const formulas = REGRESSION_SETTINGS.filter(({ control }) => control === 'formula');
  return withLevels(
    table,
    formulas.flatMap(({ flag }) => specification[flag]?.trim() || []),
  );
}

export function regress(job: Job, onProgress: OnProgress = () => {}): Report {
  const analyst = analystFor(job.specification);
  const { table, warnings } = levelsFor(job);
  const report = analyst.analyse({ ...job, table }, onProgress);
  return { ...report, warnings: [...warnings, ...report.warnings] };
}

export function followUpRegression(job: FollowUp, onProgress: OnProgress = () => {}): Section[] {
  return analystFor(job.specification).followUp(
    { ...job, table: levelsFor(job).table },
    onProgress,
  );
}
