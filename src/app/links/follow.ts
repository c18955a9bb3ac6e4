import { showFailure, showUnknownExample } from '../message.ts';
import { exampleWithId } from '../opening/examples.ts';
import { openExample } from '../opening/source.ts';
import { modellingId, openWorkspace } from '../workspaces.ts';

/** Returns whether the address led to an example, which then takes the place of any earlier work. */
function follow(): boolean {
  const link = new URLSearchParams(location.hash.slice(1));
  const file = link.get('example');
  if (!file && !link.has('learn')) return false;
  if ((link.get('v') ?? '1') !== '1') {
    showFailure('This link was made by a newer Skewmix. Update this copy to open it.');
    return false;
  }
  // The address would go stale with the first change, and a reload should bring back the latest work.
  history.replaceState(null, '', location.pathname + location.search);

  if (!file) {
    openWorkspace('learn', link);
    return false;
  }
  const modelling = modellingId(link.get('workspace'));
  if (modelling) {
    openWorkspace(modelling, link);
    return false;
  }
  const example = exampleWithId(file);
  if (example) openExample(example, link);
  else showUnknownExample(file);
  return example !== undefined;
}

/** Follows the link in the address now, and any that is pasted there later. */
export function followLinks(): boolean {
  addEventListener('hashchange', follow);
  return follow();
}
