/** From rows of which some have a class to a model of the classes, with its accuracy on rows left out. */
import { countOf, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Dataset } from '../../data/table.ts';
import { medianOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';
import { foundFit } from '../groups/found-fit.ts';
import { checkColumns } from '../search/data-checks.ts';
import type { TrainedFit, Warning } from '../types.ts';
import type { ShapeRules } from './class-shapes.ts';
import { brierScore, confusionOf, foldsOf, limitsOf, temperatureOf } from './held-out.ts';
import { inThisThread, Learner, type Recipe } from './learner.ts';

const MOST_CLASSES = 100;
const FEW_ROWS = 5;

/** `npm run bench -- training-rules` chooses among these and their neighbours. */
export const SHAPE_RULES: ShapeRules = {
  pooledRows: 1,
  smallPooledRows: 4,
  rowsPerPiece: 5,
  mostPieces: 4,
  borderPieces: 3,
  reweights: true,
};

export interface Classes {
  names: string[];
  /** Each row's place among the names, or −1 where it has no label. */
  classOf: Int32Array;
  /** Where the rows were drawn class by class: how many each class had. */
  totals?: number[];
}

export interface Lesson {
  data: Dataset;
  classes: Classes;
  /** Each row's sample, where there are several. */
  sampleOf?: Int32Array;
  seed: number;
}

/** Without the classes that have no usable row. */
function classesAmong(usable: Uint32Array, { names, classOf, totals }: Classes): Classes {
  const seen = new Set<number>();
  for (const row of usable) seen.add(classOf[row]);
  const kept = [...names.keys()].filter((k) => seen.has(k));
  if (kept.length < 2) {
    const found =
      kept.length === 0 ? 'No row has a label' : `Every label is ${quote(names[kept[0]])}`;
    throw new InputError(
      `${found} among the rows that are used. Label rows of at least two classes.`,
    );
  }
  if (kept.length > MOST_CLASSES) {
    throw new InputError(
      `There are ${countOf(kept.length, 'different label')}, and up to ${MOST_CLASSES} classes can be learnt. Choose a column of groups.`,
    );
  }
  const places = names.map((_, k) => kept.indexOf(k));
  return {
    names: kept.map((k) => names[k]),
    classOf: classOf.map((k) => places[k] ?? -1),
    totals: totals && kept.map((k) => totals[k]),
  };
}

function classWarnings(given: string[], names: string[], sizes: number[]): Warning[] {
  const warningOn = (some: string[], fault: string): Warning[] =>
    some.length > 0 ? [{ kind: 'small', message: `${fault}: ${listOf(some.map(quote))}.` }] : [];
  return [
    ...warningOn(
      given.filter((name) => !names.includes(name)),
      'Not learnt, as no row that is used has the label',
    ),
    ...warningOn(
      names.filter((_, k) => sizes[k] < FEW_ROWS),
      `Learnt from fewer than ${FEW_ROWS} rows, so label more if you can`,
    ),
  ];
}

export function checkPlain({ bounds }: Dataset): void {
  if (bounds?.some(Boolean))
    throw new InputError('Classes cannot be learnt from censored cells. Leave out their columns.');
}

export async function train(
  lesson: Lesson,
  onProgress?: (share: number) => void,
): Promise<TrainedFit> {
  const { data, sampleOf, seed } = lesson;
  checkPlain(data);
  const loaded = inThisThread(data);
  const usable = loaded.fittedRows('use');
  checkColumns(data, loaded.index, { fitted: usable });
  const { names, classOf, totals } = classesAmong(usable, lesson.classes);
  const learner = new Learner(data, usable, classOf, seed, totals);
  const { sizes, labels, rows } = learner;
  if (sizes.every((size) => size < 2))
    throw new InputError(
      'No two rows have the same label. Label more rows, or choose a column of groups.',
    );

  const folds = foldsOf(labels, sampleOf && rows.map((row) => sampleOf[row]));
  let done = 0;
  const steps = folds.folds * (learner.mayAdopt ? 2 : 1) + 1;
  async function tried(recipe: Recipe) {
    const answers = await learner.crossValidate(folds, recipe, () => onProgress?.(++done / steps));
    const temperature = temperatureOf(answers);
    return { recipe, answers, temperature, loss: brierScore(answers, temperature) };
  }
  let best = await tried(SHAPE_RULES);
  if (learner.mayAdopt) {
    const median = medianOf(best.answers.map(({ outlierScore }) => outlierScore));
    const { limits } = limitsOf(best.answers, names.length);
    const helped = await tried({ ...SHAPE_RULES, adoption: { median, limits } });
    if (helped.loss < best.loss) best = helped;
  }

  const { recipe, answers, temperature } = best;
  const { model, groups, adopted } = await learner.teach([...labels.keys()], recipe);
  const { limits, unlikeShare } = limitsOf(answers, names.length);
  const trained = { temperature, limits: groups.map((k) => limits[k]), unlikeShare };
  const count = { count: 'given', votes: 0, voters: 0 } as const;
  const p = data.names.length;
  const parameters = sum(groups.map(() => 2 * p + (p * (p + 1)) / 2 + 2)) - 1;
  const description = { model, groups, parameters, trace: [0], converged: true };
  return {
    ...(await foundFit(loaded, description, count)),
    model: { ...model, trained },
    found: { groups, ...count },
    warnings: classWarnings(lesson.classes.names, names, sizes),
    learnt: {
      names,
      sizes,
      adopted,
      leftOut: folds.leftOut,
      folds: folds.folds,
      confusion: confusionOf(answers, names.length),
    },
  };
}
