/** Links to an example in the workbench. A user's own table has none, as a link never carries data. */
import * as v from 'valibot';
import { PreparationSchema } from '../../cytometry/preparation/preparation.ts';
import { linkTo, readFields } from '../links/link.ts';
import { idOf } from '../opening/examples.ts';
import type { Source } from '../opening/source.ts';
import { SettingsSchema } from './saving/schema.ts';
import { firstSettings } from './state/first-settings.ts';
import { useInteraction, VIEW_IDS } from './state/interaction.ts';
import { type Settings, useSettings } from './state/settings.ts';

const SETTINGS = { ...v.omit(SettingsSchema, ['study']).entries, preparation: PreparationSchema };
/** A link that names one of these asks for a model, even if it leaves `count` out. */
// biome-ignore format: a line each would say no more
const OF_MODELS: (keyof Settings)[] = [
  'families', 'structures', 'mostComponents', 'criterion', 'nu', 'nuUpdate', 'starts', 'maxIterations',
];
/** Such a link to so many rows has always meant merged components. */
const LEAST_ROWS_TO_MERGE = 5000;
const LOOKING = {
  view: v.picklist(VIEW_IDS),
  x: v.string(),
  y: v.string(),
  contours: v.boolean(),
  shading: v.picklist(['cluster', 'density', 'uncertainty', 'outliers', 'levels']),
  colourBy: v.string(),
};

/** Every setting is written out, so that the link means the same after a default has changed. */
export function linkToWorkbench({ example }: Source): string {
  const { view, x, y, contours, shading, colourBy } = useInteraction.getState();
  return linkTo({
    example: example && idOf(example),
    view,
    x,
    y,
    contours,
    shading,
    colourBy,
    ...useSettings.getState(),
    study: undefined,
  });
}

export function linkedState(source: Source):
  | {
      settings: Settings;
      looking: Partial<v.InferOutput<v.ObjectSchema<typeof LOOKING, undefined>>>;
    }
  | undefined {
  const link = source.restored;
  if (!(link instanceof URLSearchParams)) return undefined;
  const given = readFields(link, SETTINGS);
  const byHand = given.count ? given.count !== 'auto' : OF_MODELS.some((name) => name in given);
  const { settings } = firstSettings(source, byHand ? false : undefined);
  const merges = byHand && source.table.rows >= LEAST_ROWS_TO_MERGE;
  return {
    settings: { ...settings, ...(merges && { count: 'merge' }), ...given },
    looking: readFields(link, LOOKING),
  };
}
