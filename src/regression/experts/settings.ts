/** The settings of a mixture of experts. */
import {
  choiceSetting,
  countsSetting,
  numberSetting,
  type Setting,
  type Specification,
  textSetting,
} from '../../inference/settings.ts';

const MOST_EXPERTS = 8;
export const USUAL_STARTS = 20;

/** It reads the text loosely, since the page asks while the user is still typing. */
export const hasExperts = ({ components }: Specification): boolean =>
  !/^\s*(0*1)?\s*$/.test(components ?? '');

export const COMPONENTS = countsSetting(
  {
    flag: 'components',
    label: 'Experts',
    help: 'How many curves share the rows between them. A range such as 1-4 compares the numbers.',
    example: '1',
  },
  1,
  MOST_EXPERTS,
);

export const GATE = textSetting('formula', {
  flag: 'gate',
  label: 'Gate formula',
  help: 'What the chance of each expert depends on: by default the terms of the formula. With ~ 1 it is constant.',
  example: '~ x',
  applies: hasExperts,
});

export const CRITERION = choiceSetting(
  {
    flag: 'criterion',
    label: 'Choose by',
    help: 'What ranks the numbers of experts, and their laws.',
    applies: hasExperts,
  },
  [
    { value: 'bic', name: 'BIC', line: 'Misfit, plus log(rows) for each parameter.' },
    { value: 'aic', name: 'AIC', line: 'Misfit, plus 2 for each parameter.' },
    { value: 'icl', name: 'ICL', line: 'BIC, plus a penalty for rows whose expert is in doubt.' },
  ],
);

export const STARTS = numberSetting(
  {
    flag: 'starts',
    label: 'Random starts',
    help: 'More starts are slower, and likelier to find the highest maximum.',
    example: String(USUAL_STARTS),
    rare: true,
    applies: hasExperts,
  },
  { least: 1, most: 1000, whole: true },
);

export const EXPERT_SETTINGS: Setting[] = [COMPONENTS, GATE, CRITERION, STARTS];
