/** Each subject's count of events, and the time in which they were counted. */
import { findColumn } from '../../data/dataset.ts';
import { formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { type Problem, problemOf } from '../problem.ts';
import type { Counts } from './model.ts';
import { TIME } from './settings.ts';

export type CountProblem = Problem & Counts;

export function countProblem(job: Job): CountProblem {
  const time = given(job.specification, TIME);
  const name = time && findColumn(job.table, time).name;
  const problem = problemOf(job, name ? [name] : []);
  const { y, frame, response } = problem;
  const rowOf = (i: number) => formatCount(frame.source[i] + 1);
  const odd = y.findIndex((n) => !Number.isInteger(n) || n < 0);
  if (odd >= 0)
    throw new InputError(
      `${quote(response)} is ${y[odd]} in row ${rowOf(odd)}. A count must be a whole number from 0.`,
    );
  const times = name ? frame.variables.get(name) : y.map(() => 1);
  if (!(times instanceof Float64Array))
    throw new InputError(`${quote(name ?? '')} is text. The follow-up time must be a number.`);
  const short = times.findIndex((value) => !(value > 0 && value < Infinity));
  if (short >= 0)
    throw new InputError(
      `The follow-up time is ${times[short]} in row ${rowOf(short)}. It must be above 0.`,
    );
  return { ...problem, times };
}
