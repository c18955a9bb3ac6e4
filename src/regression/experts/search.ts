/**
 * The highest maximum at which no expert has collapsed. The likelihood has no upper bound, since an expert can
 * shrink onto rows that lie exactly on a curve, so the highest value alone will not do.
 */
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import type { OnProgress } from '../../inference/job.ts';
import { freeCount, holding, objectiveOf } from '../../inference/likelihood.ts';
import { inner } from '../../numerics/least-squares.ts';
import { maximise, type Peak } from '../../numerics/optimisation/optimise.ts';
import { plus, sum, type Vector, zeros } from '../../numerics/vector.ts';
import { checkEnoughRows } from '../problem.ts';
import { cycle } from './ecm.ts';
import { separates } from './gate.ts';
import { expertAt, joined, type Mixture, mixtureOf } from './mixture.ts';
import { EXPERT_LAWS, type ExpertsProblem, withLaw } from './problem.ts';
import { roughLikelihood } from './rough.ts';
import { SEARCHED_ROWS, sampled } from './sample.ts';
import { edgeStarts, nestedStarts, randomStarts, splitStarts } from './starts.ts';

const CYCLES = 5;
const ROUGH = { iterations: 80, tolerance: 1e-4 };
/** Starts that end this close in log-likelihood reached the same solution. */
const SAME = 0.02;
/** So many of the leading solutions are finished, if they are this close to the best. */
const MOST_FINISHED = 3;
const CONTENDING = 2;
/** A σ within this factor of its floor is on its way there. */
const NEAR_FLOOR = 2;
/** An expert needs this many rows more than it has parameters. */
const SPARE_ROWS = 2;

interface Solution extends Peak {
  /** How many starts reached it. */
  starts: number;
}

export interface Search {
  /** The best first, and none collapsed. With many rows, those that were not finished are left out. */
  solutions: Solution[];
  starts: number;
  /** How many starts were discarded, and how many of those for a σ on its floor. */
  collapsed: number;
  floored: number;
}

function isFloored(mixture: Mixture, theta: Vector): boolean {
  const { experts } = mixture.partsOf(theta);
  return experts.some((own) => expertAt(mixture, own).sigma < NEAR_FLOOR * mixture.leastScale);
}

function hasCollapsed(mixture: Mixture, { point, value }: Pick<Peak, 'point' | 'value'>): boolean {
  if (!Number.isFinite(value) || isFloored(mixture, point)) return true;
  const fewest = mixture.count > 1 ? freeCount(mixture.expert) + SPARE_ROWS : 0;
  return mixture.posterior(point).memberships.some((own) => sum(own) < fewest);
}

/** By the mean response of their rows, which does not depend on the start that found them. */
function usualOrder(mixture: Mixture, theta: Vector): number[] {
  const means = mixture
    .posterior(theta)
    .memberships.map((own) => inner(own, mixture.problem.y) / sum(own));
  return [...means.keys()].sort((a, b) => means[a] - means[b]);
}

/** The same fit, with the experts in this order. */
export function ordered(
  mixture: Mixture,
  theta: Vector,
  order = usualOrder(mixture, theta),
): Vector {
  const { alpha, experts } = mixture.partsOf(theta);
  const gates = order.map((k) => alpha[k] ?? zeros(mixture.gateColumns.length));
  return joined({
    alpha: gates.slice(0, -1).map((own) => plus(own, gates[gates.length - 1], -1)),
    experts: order.map((k) => experts[k]),
  });
}

/** Some cycles of ECM, and then quasi-Newton steps to near the top. */
function climb(mixture: Mixture, start: Vector): Peak {
  const trace: number[] = [];
  let point = start;
  let value = sum(mixture.terms(start));
  while (trace.length < CYCLES && !hasCollapsed(mixture, { point, value })) {
    const next = cycle(mixture, point);
    const height = sum(mixture.terms(next));
    // A limit on σ or λ can cut a cycle short of its gain.
    if (!(height > value)) break;
    trace.push(value);
    [point, value] = [next, height];
  }
  const peak = maximise(objectiveOf(roughLikelihood(mixture)), point, ROUGH);
  return { ...peak, trace: [...trace, ...peak.trace] };
}

/** A gate that is a step has no maximum to converge to, so it is held while the experts settle. */
function finish(mixture: Mixture, start: Vector): Peak {
  const peak = maximise(objectiveOf(mixture), start);
  if (peak.converged || !separates(mixture.gateColumns, mixture.posterior(peak.point).chances))
    return peak;
  const gate = new Map(mixture.partsOf(peak.point).alpha.flat().entries());
  const settled = maximise(objectiveOf(holding(mixture, gate)), peak.point);
  return { ...settled, trace: [...peak.trace, ...settled.trace.slice(1)] };
}

function merged(solutions: Solution[]): Solution[] {
  const distinct: Solution[] = [];
  for (const solution of solutions.toSorted((a, b) => b.value - a.value)) {
    const last = distinct.at(-1);
    if (last && last.value - solution.value < SAME) last.starts += solution.starts;
    else distinct.push({ ...solution });
  }
  return distinct;
}

/** The laws with one shape fewer. */
const simplerThan = (law: Law) =>
  EXPERT_LAWS.filter(
    ({ id, shapes }) => law.contains?.includes(id) && shapes.length === law.shapes.length - 1,
  );

/** Searches under any law, and remembers each, since a law sets out from those that it contains. */
export function searcher(whole: ExpertsProblem, count: number) {
  const isSampled = whole.y.length > SEARCHED_ROWS;
  const problem = isSampled ? sampled(whole) : whole;
  const known = new Map<Law, Search & { mixture: Mixture }>();

  function explore(law: Law, onProgress: OnProgress): Search & { mixture: Mixture } {
    const earlier = known.get(law);
    if (earlier) return earlier;
    const mixture = mixtureOf(withLaw(problem, law), count);
    const simpler = simplerThan(law);
    const before = simpler.length > 0 ? 0.4 : 0;
    const nested = simpler.flatMap((other, i) => {
      const found = explore(other, (done) => onProgress((before * (i + done)) / simpler.length));
      const [best] = found.solutions;
      return best ? nestedStarts(mixture, found.mixture, best.point) : [];
    });
    const random = randomStarts(mixture, count > 1 ? problem.starts : Math.min(problem.starts, 4));
    const starts = [...nested, ...splitStarts(mixture), ...random];
    const ends = starts.map((start, i) => {
      onProgress(before + ((1 - before) * i) / starts.length);
      return { ...climb(mixture, start), starts: 1 };
    });
    const standing = () => ends.filter((peak) => !hasCollapsed(mixture, peak));
    const [leader] = merged(standing());
    for (const start of leader ? edgeStarts(mixture, leader.point) : [])
      ends.push({ ...climb(mixture, start), starts: 1 });
    const peaks = standing();
    const found = {
      mixture,
      solutions: merged(peaks),
      starts: ends.length,
      collapsed: ends.length - peaks.length,
      floored: ends.filter(({ point }) => isFloored(mixture, point)).length,
    };
    known.set(law, found);
    return found;
  }

  return (law: Law, onProgress: OnProgress): Search & { mixture: Mixture } => {
    const mixture = mixtureOf(withLaw(whole, law), count);
    checkEnoughRows(mixture, whole.y.length);
    const rough = explore(law, onProgress);
    const waiting = [...rough.solutions];
    const finished: Solution[] = [];
    let { collapsed } = rough;
    let bar = -Infinity;
    while (waiting.length > 0 && finished.length < MOST_FINISHED && waiting[0].value > bar) {
      const [next] = waiting.splice(0, 1);
      const peak = finish(mixture, next.point);
      if (hasCollapsed(mixture, peak)) {
        collapsed += next.starts;
        continue;
      }
      const trace = isSampled ? peak.trace : [...next.trace.slice(0, -1), ...peak.trace];
      finished.push({ ...peak, trace, starts: next.starts });
      bar = Math.max(bar, next.value - CONTENDING);
    }
    if (finished.length === 0)
      throw new InputError(
        `With ${countOf(count, 'expert')}, every start ended with one that collapsed onto a few rows, or onto rows that lie exactly on a curve. Try fewer experts, or more starts (--starts).`,
      );
    const solutions = merged([...finished, ...(isSampled ? [] : waiting)]).map((solution) => ({
      ...solution,
      point: ordered(mixture, solution.point),
    }));
    return { ...rough, mixture, solutions, collapsed };
  };
}
