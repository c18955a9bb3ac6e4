/** Several files open as one study. The one that sets the panel is opened as any table is. */
import { byName } from '../../data/format.ts';
import { readingToSave } from '../../data/read/edition.ts';
import { stemOf } from '../../study/samples/names.ts';
import { passedOverNotes } from '../../study/samples/results.ts';
import type { GivenFile } from '../../workers/file-tasks.ts';
import { tasks } from '../workers/pool.ts';
import { openFound } from './source.ts';

/** After the folder that holds them all, or else after the first. */
function titleOf(files: GivenFile[]): string {
  const [folder, ...others] = new Set(files.map(({ path }) => /^(.+?)\//.exec(path)?.[1]));
  if (files.length === 1) return files[0].path.split('/').at(-1) ?? '';
  return folder && others.length === 0 ? folder : `${stemOf(files[0].path)} and others`;
}

export function openStudy(given: GivenFile[], passedOver: string[] = [], title?: string) {
  const sorted = given.toSorted((a, b) => byName(a.path, b.path));
  return openFound(`${sorted.length} files`, async (signal) => {
    const plan = await tasks.runNow('planFiles', sorted, { signal });
    const first = plan.files[plan.first];
    const files = [first, ...plan.files.filter((file) => file !== first)];
    const opening = { name: title ?? titleOf(files), file: first.content, reading: {} };
    const { sample } = plan.panel;
    if (files.length === 1 && sample === undefined && !plan.sheet) return opening;
    const study = {
      files: files.map(({ path, name }) => ({ path, name, reading: readingToSave({}) })),
      sample,
      events: plan.events,
      sheet: plan.sheet,
      leftOut: [],
      renamed: [],
      notes: [...passedOverNotes(passedOver), ...plan.sheetNotes],
    };
    return { ...opening, study, files: files.map(({ content }) => content) };
  });
}
