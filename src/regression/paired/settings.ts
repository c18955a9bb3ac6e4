import { textSetting } from '../../inference/settings.ts';

export const SECOND = textSetting('formula', {
  flag: 'second',
  label: 'Second formula',
  help: 'The other response, and its predictors.',
  example: 'z ~ 1',
});
