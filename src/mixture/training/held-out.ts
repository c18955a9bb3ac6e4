/** Which rows are left out in turn, and what is learnt from the answers for them. */

import { exp, log } from '../../numerics/elementary.ts';
import { lineMaximum } from '../../numerics/optimisation/roots.ts';
import { sum, tabulate, zeros } from '../../numerics/vector.ts';
import { temper } from '../model/memberships.ts';
import type { Learnt } from '../types.ts';

/** The share of true members that the flag is meant to catch, where there are rows enough to tell. */
const UNLIKE_SHARE = 0.01;
/** A class with so many answers gets a limit of its own. */
const ROWS_FOR_OWN_LIMIT = 200;
const FOLDS = { few: 10, many: 4, manyRows: 1000 };
const TEMPERATURES = { lowest: 0.5, highest: 8 };
const MOST_TEMPERED = 5000;

/** What a model that had not seen a labelled row made of it. Classes count from 0. */
export interface Answer {
  truth: number;
  given: number;
  probabilities: Float64Array;
  outlierScore: number;
  /** How many labelled rows it stands for, where only some of its class were tried. */
  weight: number;
}

export interface Folds extends Pick<Learnt, 'leftOut' | 'folds'> {
  /** For each row, or −1 for the only row of its class. */
  foldOf: number[];
}

/**
 * Whole samples, unless most classes lie in one sample each: a model could then never know what it is
 * tested on. Otherwise the rows, which come in random order, are dealt out class by class.
 */
export function foldsOf(labels: number[], samples?: number[]): Folds {
  const classes = labels.reduce((most, label) => Math.max(most, label + 1), 0);
  const most = labels.length > FOLDS.manyRows ? FOLDS.many : FOLDS.few;
  const members = tabulate<number[]>(classes, () => []);
  for (const [i, label] of labels.entries()) members[label].push(i);
  const foldOf = labels.map(() => -1);
  const tested = members.filter(({ length }) => length > 1);

  const isSpread = (own: number[]) => own.some((i) => samples?.[i] !== samples?.[own[0]]);
  if (samples && 2 * members.filter(isSpread).length > classes) {
    const distinct = [...new Set(samples)].sort((a, b) => a - b);
    const folds = Math.min(most, distinct.length);
    for (const i of tested.flat()) foldOf[i] = distinct.indexOf(samples[i]) % folds;
    return { leftOut: 'samples', folds, foldOf };
  }
  const dealt = tested.flat();
  const folds = Math.min(most, dealt.length);
  for (const [turn, i] of dealt.entries()) foldOf[i] = turn % folds;
  return { leftOut: 'rows', folds, foldOf };
}

export function confusionOf(answers: Answer[], classes: number): number[][] {
  const counts = tabulate(classes, () => zeros(classes));
  for (const { truth, given, weight } of answers) counts[truth][given] += weight;
  return counts.map((row) => row.map(Math.round));
}

/** Brier's score of the tempered probabilities. Unlike the log score, it is not ruled by a few wrong labels. */
export function brierScore(answers: Answer[], temperature: number): number {
  const losses = answers.map(({ truth, probabilities, weight }) => {
    const tempered = probabilities.slice();
    temper(tempered, temperature);
    tempered[truth] -= 1;
    return weight * tempered.reduce((total, miss) => total + miss * miss, 0);
  });
  return sum(losses) / sum(answers.map(({ weight }) => weight));
}

/** With no mistake to learn from, the score would call for certainty, so (log T)² is charged as part of a row. */
export function temperatureOf(answers: Answer[]): number {
  const stride = Math.ceil(answers.length / MOST_TEMPERED);
  const some = answers.filter((_, i) => i % stride === 0);
  const merit = (logT: number) => -brierScore(some, exp(logT)) - logT ** 2 / (2 * some.length);
  const { lowest, highest } = TEMPERATURES;
  return exp(lineMaximum(merit, log(lowest), log(highest), 10));
}

/** A new score exceeds the r-th highest of n like it with the chance r/(n + 1), whatever their law. */
function limitOf(answers: Answer[], share: number): number {
  const scores = answers.map(({ outlierScore }) => outlierScore).sort((a, b) => b - a);
  return scores[Math.max(1, Math.round(share * (scores.length + 1))) - 1];
}

/** By class, the outlier score that `unlikeShare` of the rows which are given that class exceed. */
export function limitsOf(answers: Answer[], classes: number) {
  const unlikeShare = Math.max(UNLIKE_SHARE, 1 / (answers.length + 1));
  const byClass = tabulate(classes, (k) => answers.filter(({ given }) => given === k));
  const ofSmall = byClass.filter(({ length }) => length < ROWS_FOR_OWN_LIMIT).flat();
  const shared = limitOf(ofSmall.length + 1 >= 1 / unlikeShare ? ofSmall : answers, unlikeShare);
  const limits = byClass.map((own) =>
    own.length < ROWS_FOR_OWN_LIMIT ? shared : limitOf(own, unlikeShare),
  );
  return { limits, unlikeShare };
}
