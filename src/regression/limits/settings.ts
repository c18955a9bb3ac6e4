import { choiceSetting, numberSetting, textSetting } from '../../inference/settings.ts';

export const CENSOR_LEFT = numberSetting({
  flag: 'censor-left',
  label: 'Lower limit',
  help: 'A response at or under this is known only to be so, as under a detection limit.',
});

export const CENSOR_RIGHT = numberSetting({
  flag: 'censor-right',
  label: 'Upper limit',
  help: 'A response at or over this is known only to be so.',
});

export const EVENT = textSetting('column', {
  flag: 'event',
  label: 'Event column',
  help: 'For lifetimes: 1 where the end was seen, and 0 where the true time is longer than the response.',
});

export const TRUNCATE_LEFT = numberSetting({
  flag: 'truncate-left',
  label: 'No rows under',
  help: 'Rows with a smaller response could not enter the data.',
});

export const TRUNCATE_RIGHT = numberSetting({
  flag: 'truncate-right',
  label: 'No rows over',
  help: 'Rows with a larger response could not enter the data.',
});

export const MIX = textSetting('formula', {
  flag: 'mix',
  label: 'Formula for having a value',
  help: 'The chance that a row belongs to the continuous part, and is not a true zero.',
  example: '~ 1',
});

export const LINK = choiceSetting(
  { flag: 'link', label: 'Link', help: 'Turns that formula into a chance.', rare: true },
  [
    { value: 'logit', name: 'Logit' },
    { value: 'probit', name: 'Probit' },
  ],
);
