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
import { hasBar, withoutBar } from './formula/bars.ts';
import { withLevels } from './formula/levels.ts';
import { hasSurvival, withoutSurvival } from './formula/survival.ts';
import { grouped } from './grouped/scheme.ts';
import { RANDOM } from './grouped/settings.ts';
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

function impliedScheme(specification: Specification): Scheme | undefined {
  const flagged = SCHEMES.findLast(({ impliedBy }) =>
    impliedBy.some(({ flag }) => specification[flag]?.trim()),
  );
  if (flagged) return flagged;
  if (hasBar(specification.formula)) return grouped;
  return hasSurvival(specification.formula) ? censored : undefined;
}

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

/** With what R writes inside a formula moved to where the schemes read it. */
function spelledOut({ table, specification }: Job): Job {
  const { formula = '' } = specification;
  const scheme = schemeOf(specification);
  if (hasSurvival(formula)) {
    if (scheme !== censored)
      throw new InputError(
        `Surv makes the response censored, which cannot be combined with the ${scheme.value} scheme. Leave out one of them.`,
      );
    const plain = withoutSurvival(table, formula);
    return { table: plain.table, specification: { ...specification, formula: plain.formula } };
  }
  const isBarred = scheme === grouped && hasBar(formula) && !given(specification, RANDOM);
  return { table, specification: { ...specification, ...(isBarred && withoutBar(formula)) } };
}

function prepared(job: Job): { job: Job; warnings: string[] } {
  const { table, specification } = spelledOut(job);
  const formulas = REGRESSION_SETTINGS.filter(({ control }) => control === 'formula');
  const { table: levelled, warnings } = withLevels(
    table,
    formulas.flatMap(({ flag }) => specification[flag]?.trim() || []),
  );
  return { job: { table: levelled, specification }, warnings };
}

export function regress(job: Job, onProgress: OnProgress = () => {}): Report {
  const analyst = analystFor(job.specification);
  const { job: own, warnings } = prepared(job);
  const report = analyst.analyse({ ...job, ...own }, onProgress);
  return { ...report, warnings: [...warnings, ...report.warnings] };
}

export function followUpRegression(job: FollowUp, onProgress: OnProgress = () => {}): Section[] {
  return analystFor(job.specification).followUp({ ...job, ...prepared(job).job }, onProgress);
}
