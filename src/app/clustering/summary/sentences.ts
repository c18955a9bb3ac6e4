import { countOf } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { formOf, nameOfModel } from '../../../mixture/em/problem.ts';
import type { Fit } from '../../../mixture/types.ts';
import { candidateKey, candidateKeyOf, ranked } from '../state/candidates.ts';
import { isMerged, isWorking, type Result, type Run } from '../state/run.ts';
import { vocabulary } from '../vocabulary.ts';

export function title(run: Run): string {
  const { status, result } = run;
  if (result) {
    const areGroups = isMerged(result) || result.fit.found?.cut || result.fit.learnt;
    return countOf(result.clusters.length, areGroups ? vocabulary().group : 'cluster');
  }
  if (isWorking(run)) return 'Fitting…';
  return status === 'cancelled' ? 'Cancelled' : 'No result';
}

function standing({ status, candidates, criterion }: Run, { fit }: Result): string {
  if (status === 'done' && candidates.length === 1) return '';
  const rank = 1 + ranked(candidates, criterion).map(candidateKey).indexOf(candidateKeyOf(fit));
  const place = `, ${rank === 1 ? 'best' : `ranked ${rank}`} of ${candidates.length} tried`;
  if (status === 'fitting') return `${place} so far`;
  return status === 'cancelled' ? `${place} before Cancel` : place;
}

export function detail(run: Run): string {
  const { result, climb, best, request } = run;
  if (run.recutting) return 'Changing the number…';
  if (result?.fit.learnt) return 'Learnt from labels';
  if (result?.fit.found) return 'Found automatically';
  if (result) {
    const { family, components, factors } = result.fit.model;
    const form = factors ? `mixture in ${formOf(nameOfModel(result.fit.model))}` : 'mixture';
    const parts = isMerged(result) ? ` of ${components.length} components` : '';
    return `${familyOf(family).name} ${form}${parts}${standing(run, result)}`;
  }
  if (!isWorking(run)) return 'No model was fitted.';
  if (best) return 'Assigning rows';
  if (request?.study && !run.dataset) return 'Reading the files';
  if (request?.learning) return 'Learning the classes';
  if (!climb) return request?.automatic ? 'Looking for groups' : 'Choosing where to start';
  const components = countOf(climb.model.components.length, 'component');
  return `Trying ${components}, iteration ${Math.max(0, climb.trace.length - 1)}`;
}

/** Whether the search for this model's maximum found it more than once. */
export function startsSentence({ tried, finished, agreed, variations }: Fit['starts']): string {
  if (tried === 0) return 'This model was applied from a file, and not fitted to these rows.';
  if (tried === 1) return 'One start was tried, so no other confirms this fit.';
  if (agreed === 0) {
    const source =
      variations > 0
        ? `one of ${countOf(variations, 'variation')} on the best`
        : 'refining the best';
    return `This fit beats all ${countOf(tried, 'start')}, so none confirms it. It came from ${source} of them.`;
  }
  const heats = finished < tried ? `, out of ${tried} begun,` : '';
  if (finished === 1) return `One start${heats} was run to the end, so no other confirms this fit.`;
  return `${agreed} of the ${finished} starts that ran to the end${heats} reached this fit.`;
}
