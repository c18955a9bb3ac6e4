import { MARGIN_RULES } from '../../cytometry/preparation/margins.ts';
import { parseTransform } from '../../cytometry/transforms/choose.ts';
import { toNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { MOST_DIRECTIONS } from '../../families/cfust.ts';
import { FAMILIES, USUAL_FAMILIES } from '../../families/registry.ts';
import { STRUCTURE_IDS, type StructureId } from '../../mixture/model/structures.ts';
import {
  DEFAULT_OPTIONS,
  MOST_COMPONENTS,
  MOST_FACTORS,
  MOST_POPULATIONS,
} from '../../mixture/search/options.ts';
import type { SearchOptions } from '../../mixture/types.ts';
import type { Values } from '../command.ts';
import { READING_OPTIONS } from '../input.ts';
import {
  choiceOption,
  choicesOption,
  countsOption,
  JSON_OPTION,
  numberOption,
  type Option,
  refuse,
  switchOption,
  textOption,
  wholeOption,
} from '../options.ts';

const defaults = DEFAULT_OPTIONS;

const nu: Option<SearchOptions['nu']> = {
  placeholder: 'free|shared|NUMBER',
  help: `Degrees of freedom: per component, one for all, or fixed. Default: ${defaults.nu}.`,
  parse(text, flag) {
    if (text === 'free' || text === 'shared') return text;
    return toNumber(text) > 0
      ? toNumber(text)
      : refuse(flag, text, 'free, shared or a positive number');
  },
};

const tolerance = numberOption(
  (value) => value >= 0,
  '0 or a positive number, such as 1e-8',
  `Stop when less log-likelihood per row than this is left to gain; 0 runs exactly --max-iterations. Default: ${defaults.tolerance}.`,
);

const populations: Option<number | 'auto'> = {
  placeholder: 'N|auto',
  help: 'Merge the components into this many populations. Without --components, their number is chosen to suit.',
  parse: (text, flag) =>
    text === 'auto' ? text : wholeOption(1, MOST_POPULATIONS, '').parse(text, flag),
};

export const FIT_OPTIONS = {
  columns: textOption('A,B,C', 'The columns to fit. Default: those that look like measurements.'),
  label: textOption('COLUMN', 'Known groups, to compare with the result. Never fitted.'),
  unlabelled: textOption('VALUE', 'A label that marks rows to be fitted but not scored.'),
  transform: {
    placeholder: 'NAME',
    help: 'none, log, arcsinh:COFACTOR or logicle, for every column. The default, auto, transforms only cytometry markers that are clearly on a linear scale.',
    parse: parseTransform,
  },
  'no-compensate': switchOption("Do not apply an FCS file's spillover matrix."),
  'compensate-again': switchOption(
    'Apply the spillover matrix even to channels that seem compensated or transformed already.',
  ),
  spillover: textOption(
    'FILE',
    "Compensate by the matrix in this CSV, FlowJo .mtx or FCS file, in place of each file's own.",
  ),
  'clean-time': switchOption('Leave out the clogs, bursts and drifts that the time channel shows.'),
  margins: choiceOption(
    MARGIN_RULES,
    "Events at a detector's limit in a fitted channel. The default, auto, leaves them out unless that would lose too many.",
  ),
  preparation: textOption(
    'FILE',
    'Compensate, gate and transform as a saved preparation or model says. The options above overrule it. Of Gating-ML or a FlowJo workspace, only the gates are taken.',
  ),
  gate: textOption(
    'NAME',
    'Take only the rows in this gate of --preparation, by its name or its path, such as Live/T cells.',
  ),
  family: choicesOption(
    FAMILIES.map(({ id }) => id),
    [
      `The shapes to try. Default: ${defaults.families}. "all" is the first ${USUAL_FAMILIES.length}.`,
      ...FAMILIES.map(({ id, summary }) => `${id}: ${summary}`),
    ].join('\n'),
    USUAL_FAMILIES.map(({ id }) => id),
  ),
  structure: choicesOption<StructureId>(
    [...STRUCTURE_IDS, 'KRON'],
    `The covariance structures to try: ${STRUCTURE_IDS.join(', ')}. Default: ${defaults.structures}, or KRON with --tables.`,
    STRUCTURE_IDS,
  ),
  components: countsOption(
    MOST_COMPONENTS,
    `The numbers of components to try. Default: ${defaults.components}.`,
  ),
  populations,
  factors: countsOption(
    MOST_FACTORS,
    'The numbers of factors to try, in the common-factor families. Default: 1-6.',
  ),
  'no-centre': switchOption('Do not centre the columns for the common-factor families.'),
  directions: wholeOption(
    1,
    MOST_DIRECTIONS,
    `The directions of skew in the cfust family. Over 2 is much slower. Default: ${defaults.directions}.`,
  ),
  missing: choiceOption(
    ['skip', 'use'],
    'Whether rows with missing or censored cells are fitted, which the normal and skew-normal families can do. Default: skip, or use for tables and censored cells.',
  ),
  criterion: choiceOption(
    ['bic', 'icl', 'aic'],
    `What picks the best model. Default: ${defaults.criterion}.`,
  ),
  nu,
  'nu-update': choiceOption(
    ['exact', 'approximate'],
    `The approximate update is that of Wang, Ng and McLachlan (2009). Default: ${defaults.nuUpdate}.`,
  ),
  seed: wholeOption(
    0,
    Number.MAX_SAFE_INTEGER,
    `Fixes the random starts. Default: ${defaults.seed}.`,
  ),
  starts: wholeOption(1, 10_000, 'Starts per model. Default: more where they are cheap.'),
  'max-iterations': wholeOption(
    1,
    1_000_000,
    `The most iterations of a start. Default: ${defaults.maxIterations}.`,
  ),
  tolerance,
  'standard-errors': switchOption('Give the standard errors of the parameters.'),
  bootstrap: wholeOption(
    40,
    10_000,
    "Fit again to this many resamples, such as 200, for 95% intervals of the clusters' shares and means.",
  ),
  threads: wholeOption(1, 256, 'Worker threads. Default: as suits this computer.'),
  out: textOption('DIR', 'Write model.json and assignments.csv into this folder.'),
  json: JSON_OPTION,
  ...READING_OPTIONS,
};

/** Those of `fit` that another command takes too. */
export function fitOptions<Flag extends keyof typeof FIT_OPTIONS>(...flags: Flag[]) {
  const entries = flags.map((flag) => [flag, FIT_OPTIONS[flag]]);
  return Object.fromEntries(entries) as Pick<typeof FIT_OPTIONS, Flag>;
}

export const PREPARATION_OPTIONS = fitOptions(
  'no-compensate',
  'compensate-again',
  'spillover',
  'clean-time',
  'margins',
  'preparation',
  'gate',
);

export type FitValues = Values<typeof FIT_OPTIONS>;

/** Flags that were not given stay undefined, since the engine's defaults depend on the data. */
export function searchOptionsOf(values: FitValues): Partial<SearchOptions> {
  const { components, populations, criterion, nu, seed, starts, tolerance } = values;
  return {
    families: values.family,
    structures: values.structure,
    factors: values.factors,
    centre: values['no-centre'] && false,
    directions: values.directions,
    missing: values.missing,
    nuUpdate: values['nu-update'],
    maxIterations: values['max-iterations'],
    components,
    populations,
    criterion,
    nu,
    seed,
    starts,
    tolerance,
  };
}

export function checkLabelFlags({ label, unlabelled }: FitValues): void {
  if (label === undefined && unlabelled !== undefined) {
    throw new InputError('--unlabelled names a value of the label column. Add --label.');
  }
}
