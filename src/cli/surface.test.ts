/**
 * The names that scripts rely on. Adding one passes; removing or renaming one fails.
 * When a name is released, add it here. Never take one out.
 */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FAMILIES } from '../families/registry.ts';
import * as library from '../index.ts';
import { STRUCTURE_IDS } from '../mixture/model/structures.ts';
import { REGRESSION_SETTINGS } from '../regression/registry.ts';
import { SERIES_SETTINGS } from '../series/registry.ts';
import { simulateStudy } from '../study/simulate.ts';
import { commandLine } from '../testing/command-line.ts';
import { fcsFile } from '../testing/fcs.ts';
import { serve } from './commands/serve.ts';
import { COMMANDS } from './registry.ts';

const READING =
  'separator decimal encoding header skip-lines sheet data-set censored keep-summaries decode-floats';

const FLAGS = {
  '': 'port no-open',
  inspect: `${READING} compensate compensate-again json tables`,
  fit: `${READING} columns label unlabelled transform no-compensate compensate-again margins
    spillover clean-time preparation family structure components populations factors no-centre
    directions missing criterion nu nu-update seed starts max-iterations
    tolerance threads out json tables
    gate standard-errors bootstrap`,
  cluster: `${READING} columns clusters label unlabelled transform no-compensate compensate-again margins
    spillover clean-time preparation seed threads out json
    gate bootstrap tables`,
  predict: `${READING} out compensate-again spillover clean-time threads json tables`,
  skewness: `${READING} columns model cluster transform no-compensate compensate-again margins particles
    prior seed json tables`,
  pool: `${READING} sample sample-sheet columns label unlabelled transform
    no-compensate compensate-again margins spillover clean-time
    preparation events seed threads json family structure
    populations components nu starts out plan tables compare paired reference
    gate factors no-centre directions missing criterion nu-update max-iterations model`,
  calibrate: `${READING} sample sample-sheet columns label unlabelled transform
    no-compensate compensate-again margins spillover clean-time
    preparation events seed threads json zeta max-clusters
    burn-in sweeps reference sensitivity out fcs tables
    gate`,
  step: 'file threads',
  regress: `${READING} formula observed censor-left censor-right event truncate-left
    truncate-right mix link selection estimator second-selection coupling random
    skewing follow-up until treatment imputations second start errors components
    gate criterion starts method scale skew weights anchor response power tuning
    penalise draws prior fix seed also out json
    impute-by further-responses rival threads`,
  series: `${READING} column date transform model errors order no-intercept replace fix
    noise anchor score-limit filter window particles initial regimes horizon
    date-order season harmonics method draws mixture seed also out json
    threads`,
  gate: `${READING}
    gates out fcs spillover clean-time json tables`,
  train: `${READING}
    sample columns label unlabelled transform no-compensate compensate-again spillover
    clean-time margins preparation gate seed json gates classes out tables`,
  simulate: 'rows seed',
};

const FAMILY_IDS = `normal t lognormal skew-normal skew-t skew-slash skew-contaminated skew-laplace
  hyperbolic-skew-t cfust unrestricted-skew-t common-factor-skew-t common-factor-t`;

const LAW_IDS = `normal t skew-normal skew-t jones-faddy jones-faddy-limit skew-t-normal
  flexible-skew-t-normal skew-slash slash-skew-t skew-contaminated
  centred-skew-normal centred-skew-t centred-skew-slash
  centred-skew-contaminated power-normal power-t power-skew-normal
  flexible-power-normal bimodal-power-normal sinh-arcsinh extended-skew-normal
  generalised-skew-normal extended-generalised-skew-normal`;

const CHOICES = {
  regress: {
    observed: `exact censored truncated two-part selected grouped recurrent serial
      instruments paired`,
    link: 'logit probit',
    estimator: 'ml two-step',
    coupling: 'auto joint copula',
    skewing: 'smsn ssmn',
    errors: LAW_IDS,
    criterion: 'bic aic icl',
    method: 'ml lasso scad hard bayes',
    anchor: 'auto location mean mode',
    response: 'plain log birnbaum-saunders sinh',
    penalise: 'standardised raw',
    prior: 'scaled published',
  },
  series: {
    transform: 'none log difference log-return',
    model: `ar local-level local-trend ar-state regimes volatility garch
      two-volatilities extended`,
    errors: 'normal t skew-normal skew-t closed-skew-t',
    noise: 'observations state',
    anchor: 'mean location',
    filter: 'auto grid window particles',
    regimes: 'outliers shifts both dynamics',
    method: 'ml bayes set',
    'date-order': 'dmy mdy',
  },
};

const SCORES = 'logLik parameters aic bic converged';
const AGREEMENT = 'agreement{ari fMeasure misclassified scored}';
const STUDY = `format version clusters samples columns rows sizes frequencies groups failures warnings
  ${AGREEMENT} agreement{bySample}`;
const MODELLING = `format version model settings rows ${SCORES} facts warnings notes
  estimates{name value standardError lower upper p interval} tables{title columns rows}`;
const QUICK = '--family normal --components 2 --threads 1';
const DONORS = 'donor-1.csv donor-2.csv --label population';

/** In order, since `fit` writes the model that later ones read. `a{b c}` is the fields b and c of a. */
const JSON_FIELDS = {
  'inspect events.fcs':
    'rows notes columns{name marker kind missing mean} spillover{channels matrix}',
  'inspect matrix-censored.csv --tables unit,row,column': 'grid columns{censored}',
  'fit ais.csv --columns BMI,Bfat --label sex --components 2 --populations 2 --starts 1 --threads 1 --out fit': `family structure components populations populationOfComponent rows incompleteRows outsideGate
    marginEvents compensated columns transforms{column kind} ${SCORES} icl iterations passes trace
    seconds sizes warnings ${AGREEMENT} starts{tried finished agreed variations}
    model{family structure columns components} model.components{weight location scale skewness nu}
    candidates{family structure components ${SCORES} icl degenerate}`,
  'fit ais.csv --columns BMI,Bfat,Fe --family common-factor-t --factors 1 --components 1 --starts 1 --threads 1':
    'factors candidates{factors} model.factors{centre loadings noise}',
  'predict fit/model.json ais.csv --threads 1 --out predicted':
    'clusters files{file rows outsideGate marginEvents sizes output warnings}',
  'skewness ais.csv --model fit/model.json --cluster 1 --columns BMI --particles 500': `format version columns cluster rows availableRows leftOutRows prior seed particles logB10
    standardError ess verdict normalLogLik skewNormalLogLik caveats warnings
    estimates{parameter columns median mean sd interval skewNormalFit normalFit}
    rounds{logB10 standardError ess particles}`,
  [`pool ${DONORS} ${QUICK}`]: STUDY,
  [`pool ${DONORS} ${QUICK} --sample-sheet sample-sheet.csv --compare group`]: `design{by reference groups isPaired offset method}
    comparison{cluster group effect lower upper p adjustedP means samples floored untested contrasts}
    markerComparison{cluster column effect p adjustedP}`,
  [`pool ${DONORS} --plan --out planned`]: 'files{file}',
  [`calibrate ${DONORS} --burn-in 5 --sweeps 10 --sensitivity --threads 1`]: `${STUDY} zeta means skewness shifts absent intervals trace{logLik clusters}
    sensitivity{zeta seed clusters bySample} distances{column before after} unlike`,
  'regress ais.csv --formula Bfat~SSF --errors normal --also influence': MODELLING,
  'series series-nile.csv --model ar --order 1 --errors normal': MODELLING,
};

/** "a b{c d}" as a, b.c and b.d. */
function namesIn(list: string): string[] {
  return [...list.matchAll(/([^\s{]+)(?:\{(.*?)\})?/gs)].flatMap(([, name, inner]) =>
    inner ? namesIn(inner).map((field) => `${name}.${field}`) : name,
  );
}

/** The items of a list count as the list itself. */
function fieldsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(fieldsOf);
  return Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([name, inner]) => [
    name,
    ...fieldsOf(inner).map((field) => `${name}.${field}`),
  ]);
}

function expectAll(present: readonly string[], pinned: string): void {
  expect(namesIn(pinned).filter((name) => !present.includes(name))).toEqual([]);
}

test('the library’s exports and results', async () => {
  expectAll(Object.keys(library), 'cluster fit predict read pool compare InputError');
  const columns = { x: [1, 2, 4, 5, 7, 9] };
  const result = await library.fit(columns, { family: 'normal', components: 1 });
  expectAll(Object.keys(result), `model ${SCORES} icl trace cluster uncertainty sizes warnings`);
  expectAll(Object.keys(await library.predict(result.model, columns)), 'cluster uncertainty sizes');
});

test.each(Object.entries(FLAGS))('the flags of skewmix %s', (name, flags) => {
  const command = [serve, ...COMMANDS].find((candidate) => candidate.name === name);
  expectAll(Object.keys(command?.options ?? {}), flags);
});

test('the ids of families and structures', () => {
  expectAll(
    FAMILIES.map(({ id }) => id),
    FAMILY_IDS,
  );
  expectAll(STRUCTURE_IDS, 'EII VII EEI VEI EVI VVI EEE VEE EVE VVE EEV VEV EVV VVV');
});

describe.each([
  ['regress', REGRESSION_SETTINGS],
  ['series', SERIES_SETTINGS],
] as const)('the choices of skewmix %s', (name, settings) => {
  test.each(Object.entries(CHOICES[name]))('--%s', (flag, ids) => {
    const choices = settings.find((setting) => setting.flag === flag)?.choices ?? [];
    expectAll(
      choices.map(({ value }) => value),
      ids,
    );
  });
});

describe('the JSON fields', () => {
  const examples = ['ais.csv', 'matrix-censored.csv', 'series-nile.csv'];
  const { json } = commandLine({
    ...Object.fromEntries(examples.map((name) => [name, readFileSync(`public/examples/${name}`)])),
    ...Object.fromEntries(simulateStudy(2, 100).map(({ name, text }) => [name, text])),
    'events.fcs': fcsFile({
      columns: { A: [1, 2], B: [3, 4] },
      keywords: { $P1S: 'CD3', $SPILLOVER: '2,A,B,1,0.1,0,1' },
    }),
  });
  test.each(Object.entries(JSON_FIELDS))('%s', (words, fields) => {
    expectAll(fieldsOf(json(words)), fields);
  });
});
