/** The methods paragraph. Each sentence is made from what was done, and is absent if it was not. */

import { type Gate, pathTo } from '../../../cytometry/gates/gates.ts';
import { dimensionsOf } from '../../../cytometry/gates/shapes.ts';
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import type { Transform } from '../../../cytometry/transforms/transform.ts';
import { countOf, formatCount, formatNumber, fullListOf } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { formOf } from '../../../mixture/em/problem.ts';
import { rowsFitted } from '../../../mixture/rows/completeness.ts';
import { accuracyOf } from '../../../mixture/training/accuracy.ts';
import { adoptedSentence, leftOutSentence, scoreText } from '../../../mixture/training/words.ts';
import type { Candidate, Fit, FoundGroups, Learnt, RowCounts } from '../../../mixture/types.ts';
import { sum } from '../../../numerics/vector.ts';
import { isApplied } from '../state/applied.ts';
import { candidateKey, candidateKeyOf, ranked } from '../state/candidates.ts';
import type { Run } from '../state/run.ts';
import type { FitRequest } from '../state/settings.ts';
import {
  EM,
  LOGICLE,
  OF_CRITERION,
  OF_FAMILY,
  type Reference,
  SKEW_T,
  STRUCTURES,
} from './references.ts';

export interface Work {
  version: string;
  request: FitRequest;
  axes: Axis[];
  compensated: boolean;
  /** Of the whole files, from which the other counts of rows were drawn. */
  study?: { samples: number; rows: number; inGate: number };
  totalRows: number;
  /** In a study, of the whole files. */
  unsteadyRows?: number;
  gateRows: number;
  marginRows: number;
  counts: RowCounts;
  candidates: Candidate[];
  /** Of the search, any of whose models can be reported before it ends. */
  status: Run['status'];
  fit: Fit;
  clusters: number;
  /** The populations are not those that the settings ask for. */
  regrouped: boolean;
}

export interface Methods {
  text: string;
  references: Reference[];
}

type Cite = (reference: Reference | undefined) => string;

const MOST_COLUMNS_NAMED = 60;
/** Up to so many rows, the automatic method uses them all. */
const NEVER_SAMPLED = 600;
const UNFINISHED: Partial<Record<Run['status'], string>> = {
  fitting: 'The search was still running when this report was made.',
  cancelled: 'The search was cancelled before its end.',
};
const were = (count: number) => (count === 1 ? 'was' : 'were');

export function methodsOf(work: Work): Methods {
  const cited = new Set<Reference>();
  const cite: Cite = (reference) => {
    if (!reference) return '';
    cited.add(reference);
    return ` (${reference.authors} ${reference.year})`;
  };
  const sentences = [...preparing(work, cite), ...modelling(work, cite), ...assigning(work)];
  return {
    text: sentences.filter(Boolean).join(' '),
    references: [...cited].sort((a, b) => a.authors.localeCompare(b.authors)),
  };
}

function describeGate(gate: Gate): string {
  const columns = dimensionsOf(gate).map(({ column }) => column);
  const undrawn =
    gate.kind === 'boolean' ? 'a combination of other gates' : 'a population of an earlier mixture';
  const kind = columns.length > 0 ? `drawn on ${fullListOf(columns)}` : undrawn;
  return `“${gate.name}” (${kind})`;
}

function describeTransform(transform: Transform, cite: Cite): string {
  switch (transform.kind) {
    case 'none':
      return 'untransformed';
    case 'log':
      return 'as natural logarithms';
    case 'arcsinh':
      return `as arcsinh(x/${formatNumber(transform.cofactor)})`;
    case 'logicle': {
      const values = (['T', 'W', 'M', 'A'] as const).map(
        (name) => `${name} = ${formatNumber(transform[name])}`,
      );
      return `on the logicle scale${cite(LOGICLE)} with ${fullListOf(values)}`;
    }
  }
}

function preparing(work: Work, cite: Cite): string[] {
  const { request, study, axes, totalRows, unsteadyRows, gateRows, marginRows } = work;
  const calibration = request.study?.calibration;
  const gates = pathTo(request.preparation.gates, request.preparation.active).map(describeGate);
  const scales = axes.map(({ transform }) => describeTransform(transform, cite));
  const columns = [...new Set(scales)].map((scale) => {
    const titles = axes.filter((_, j) => scales[j] === scale).map(({ title }) => title);
    return `${titles.length > MOST_COLUMNS_NAMED ? countOf(titles.length, 'column') : fullListOf(titles)}, ${scale}`;
  });
  return [
    study
      ? `A study of ${countOf(study.rows, 'row')} in ${countOf(study.samples, 'sample')} was analysed with Skewmix ${work.version}.`
      : `A table of ${countOf(totalRows, 'row')} was analysed with Skewmix ${work.version}.`,
    unsteadyRows
      ? `${countOf(unsteadyRows, 'event')} were left out, in stretches of time in which the flow rate or a channel’s signal departed from its usual level.`
      : '',
    work.compensated
      ? `${study ? 'Each sample' : 'It'} was compensated with ${request.preparation.spillover ? 'a spillover matrix that the analyst supplied' : 'the spillover matrix in its file'}.`
      : '',
    gates.length > 0
      ? `Gating by ${gates.join(', then ')} left ${countOf(study?.inGate ?? gateRows, 'row')}.`
      : '',
    study
      ? `Groups were found in ${countOf(totalRows, 'row')} drawn at random from the samples, and every row was then assigned.`
      : '',
    marginRows > 0
      ? `${study ? 'Of those drawn, ' : ''}${countOf(marginRows, 'event')} at a detector’s limit ${were(marginRows)} left out.`
      : '',
    calibration
      ? `The samples were calibrated by the shifts of their shared clusters (ζ = ${calibration.zeta}, at most ${countOf(calibration.maxClusters, 'cluster')}), shrunk by their uncertainty.`
      : '',
    `Clustering used ${columns.join('; ')}.`,
  ];
}

function describeModel({ model }: Fit, cite: Cite): string {
  const name = familyOf(model.family).name.replace(/^(?!Student|CFUST)./, (first) =>
    first.toLowerCase(),
  );
  const family = `${name} mixture${cite(OF_FAMILY[model.family])}`;
  const directions = model.components[0].directions?.length;
  const skew = directions ? `, each skewed in ${countOf(directions, 'direction')},` : '';
  return `${family} of ${countOf(model.components.length, 'component')}${skew} with ${describeScale(model, cite)}`;
}

function describeScale({ structure, factors, grid }: Fit['model'], cite: Cite): string {
  if (factors)
    return `${countOf(factors.loadings[0].length, 'factor')}, on ${factors.centre.some(Boolean) ? 'centred' : 'uncentred'} columns,`;
  if (grid)
    return `a Kronecker scale for tables of ${grid.rows.length} × ${grid.columns.length} cells`;
  return `scale structure ${structure}${cite(STRUCTURES)}`;
}

function learning({ fit: { model } }: Work, learnt: Learnt, cite: Cite): string[] {
  const { accuracy, meanF1 } = accuracyOf(learnt);
  return [
    `${learnt.names.length} classes were learnt from ${countOf(sum(learnt.sizes), 'labelled row')}, as a mixture of ${model.components.length} skew-t components${cite(SKEW_T)} that were each fitted to the rows of one class.`,
    adoptedSentence(learnt),
    leftOutSentence(learnt),
    `This gave an accuracy of ${scoreText(accuracy)} and a mean F1 of ${scoreText(meanF1)}.`,
  ];
}

function modelling(work: Work, cite: Cite): string[] {
  if (work.fit.learnt) return learning(work, work.fit.learnt, cite);
  if (work.fit.found?.cut) return [...cutting(work, work.fit.found.cut), ...describing(work, cite)];
  if (work.fit.found) return [...finding(work, work.fit.found), ...describing(work, cite)];
  if (isApplied(work.fit)) return applying(work, cite);
  return [...fitting(work, cite), ...choosing(work, cite)];
}

function finding({ fit, request }: Work, { groups, count, votes, voters }: FoundGroups): string[] {
  const found = new Set(groups).size;
  const clusters = countOf(found, 'cluster');
  const support = found > 1 ? `, a number that ${votes} of the ${voters} rules picked` : '';
  const search = `Groups were sought with ${countOf(fit.starts.tried, 'regularised normal mixture')} (seed ${request.options.seed}), among whose partitions ${countOf(voters, 'rule')} voted.`;
  if (count === 'given') return [voters > 0 ? search : '', `The analyst asked for ${clusters}.`];
  if (voters === 0) return ['The rows were too few to look for groups.'];
  if (count === 'runner-up')
    return [search, `The analyst chose a runner-up, with ${clusters}${support}.`];
  return [
    search,
    found > 1
      ? `The partition that agreed most with their picks had ${clusters}${support}.`
      : 'No partition fitted better than a single skewed cloud, or had a gap, so the rows were kept as one cluster.',
  ];
}

function cutting({ request, clusters, regrouped }: Work, { suggested }: { suggested: number }) {
  const { automatic, options } = request;
  const asked = automatic?.clusters ?? options.populations;
  const cut =
    typeof asked === 'number'
      ? `into ${countOf(asked, 'group')} at the analyst’s request (the automatic cut gave ${suggested})`
      : `automatically, into the ${countOf(suggested, 'group')} that stood apart`;
  return [
    `The rows were over-clustered with diagonal normal components (seed ${options.seed}), and those were merged into a tree by the gaps and overlaps between them. Linear discriminants redrew the borders between its branches.`,
    `The tree was cut ${cut}.`,
    regrouped ? `The analyst then merged or split groups, which left ${clusters}.` : '',
  ];
}

function describing({ fit, counts }: Work, cite: Cite): string[] {
  if (fit.found?.cut) {
    return [
      `Each group was described by the fewest skew-t components${cite(OF_FAMILY[fit.model.family])} that fitted a sample of its own rows, ${formatCount(fit.model.components.length)} in all, through regularised EM${cite(EM)}; the mixture is not a maximum-likelihood fit.`,
    ];
  }
  const how = fit.model.factors
    ? `a few steps of EM${cite(EM)} from that partition`
    : `regularised EM${cite(EM)} with each row held to its group`;
  return [
    `The result was described by a ${describeModel(fit, cite)}, through ${how}; it is not a maximum-likelihood fit.`,
    rowsFitted(fit, counts) > NEVER_SAMPLED
      ? 'In a large table, these steps use a random sample of the rows.'
      : '',
  ];
}

function applying({ fit }: Work, cite: Cite): string[] {
  return [`A saved ${describeModel(fit, cite)} was applied without refitting.`];
}

function tails({ fit, request: { options } }: Work, cite: Cite): string {
  const { tail } = familyOf(fit.model.family);
  if (!tail) return '';
  const subject = tail.degreesOfFreedom ? 'Degrees of freedom' : 'Tail parameters';
  if (typeof options.nu === 'number') return `${subject} were fixed at ${options.nu}.`;
  const isApproximate = options.nuUpdate === 'approximate' && tail.degreesOfFreedom;
  const update = isApproximate ? `, with the approximate update${cite(SKEW_T)}` : '';
  return `${subject} were estimated ${options.nu === 'free' ? 'for each component' : 'in common for all components'}${update}.`;
}

function fitting(work: Work, cite: Cite): string[] {
  const { fit, counts, request } = work;
  const { tried, variations } = fit.starts;
  const challenges = variations > 0 ? ` and ${countOf(variations, 'variation')} on the best` : '';
  const model = describeModel(fit, cite);
  return [
    `${/^[aeiou]/.test(model) ? 'An' : 'A'} ${model} was fitted to ${countOf(rowsFitted(fit, counts), 'row')} by accelerated EM${cite(EM)}, from ${countOf(tried, 'start')}${challenges} (seed ${request.options.seed}).`,
    tails(work, cite),
    fit.model.leastVariances
      ? 'Components were kept wide by a lower bound on their scales, and the start kept was the one whose populations agreed most with those of the others.'
      : '',
    fit.converged
      ? ''
      : `EM had not converged when it stopped after ${countOf(fit.iterations, 'iteration')}.`,
    fit.degenerate ? 'The fit is degenerate: a component collapsed or emptied.' : '',
  ];
}

function choosing({ fit, candidates, status, request }: Work, cite: Cite): string[] {
  const stopped = UNFINISHED[status] ?? '';
  const { criterion } = request.options;
  const fitted = ranked(candidates, criterion).filter((candidate) => candidate.fit);
  if (fitted.length < 2) return [stopped];

  const distinct = (values: string[]) => fullListOf([...new Set(values)]);
  const counts = fitted.map(({ components }) => components);
  const fewest = Math.min(...counts);
  const most = Math.max(...counts);
  const range = [
    distinct(fitted.map(({ family }) => familyOf(family).name).sort()),
    distinct(fitted.map(formOf).sort()),
    `${fewest < most ? `${fewest} to ` : ''}${countOf(most, 'component')}`,
  ];
  const rank = 1 + fitted.map(candidateKey).indexOf(candidateKeyOf(fit));
  const standing =
    rank === 1 ? 'It ranked first' : `It was chosen by the analyst, and ranked number ${rank}`;
  const sound = fitted.some((candidate) => candidate.fit?.degenerate)
    ? ', with degenerate fits ranked last'
    : '';
  return [
    `${standing} by ${criterion.toUpperCase()}${cite(OF_CRITERION[criterion])} among ${formatCount(fitted.length)} models (${range.join('; ')})${sound}.`,
    stopped,
  ];
}

function merging({ fit, clusters, regrouped, request }: Work): string {
  const merged = `The components were merged into ${countOf(clusters, 'population')}`;
  if (isApplied(fit)) return `${merged}.`;
  if (regrouped) return `${merged} chosen by the analyst.`;
  if (fit.found) return 'A group that one component described poorly was given several.';
  const cut =
    request.options.populations === 'auto'
      ? `automatically ${fit.model.leastVariances ? 'at valleys in the density' : 'where its branches stood apart'}`
      : 'at that number';
  return `${merged} along a tree built from their distance, spread, size and overlap, which was cut ${cut}.`;
}

function fateOfPartialRows({ model, found }: Fit): string {
  if (found && !found.cut)
    return 'filled in from the nearest rows to find the groups, and assigned from the remaining columns';
  return model.missing
    ? 'fitted too, through the likelihood of what was observed'
    : 'not fitted, but assigned from the remaining columns';
}

function assigning(work: Work): string[] {
  const { partial, empty } = work.counts;
  const isMerged = work.clusters < work.fit.model.components.length;
  const unit = isMerged ? 'population' : 'component';
  return [
    isMerged && !work.fit.found?.cut ? merging(work) : '',
    `Each row was assigned to the ${work.fit.found ? 'cluster' : unit} of highest posterior probability.`,
    partial > 0
      ? `${countOf(partial, 'row')} with missing values ${were(partial)} ${fateOfPartialRows(work.fit)}.`
      : '',
    empty > 0 ? `${countOf(empty, 'row')} with no values ${were(empty)} left out.` : '',
  ];
}
