/** What the user can do to a study. Each is a change of the settings, and so is saved and can be undone. */

import type { Match } from '../../../data/channels/match-channels.ts';
import { byName, quote } from '../../../data/format.ts';
import { readingToSave } from '../../../data/read/edition.ts';
import type { Reading } from '../../../data/read/reading.ts';
import { usualEvents } from '../../../study/rows/draw.ts';
import { distinctNames, sampleNames, stemOf } from '../../../study/samples/names.ts';
import { passedOverNotes } from '../../../study/samples/results.ts';
import { SHEET_READING, sheetOf } from '../../../study/samples/sheet.ts';
import { splitBy } from '../../../study/samples/split.ts';
import type { Study } from '../../../study/study.ts';
import type { GivenFile } from '../../../workers/file-tasks.ts';
import { showFailure } from '../../message.ts';
import { inPageWords } from '../../opening/page-words.ts';
import { openSaved, readForPage, type Source, useSource } from '../../opening/source.ts';
import { messageOf } from '../../words.ts';
import { tasks } from '../../workers/pool.ts';
import { changeSettings, useSettings } from '../state/settings.ts';
import { studyFiles } from './files.ts';

const report = (error: unknown) => showFailure(inPageWords(messageOf(error)));

/** One table is a study of one sample. */
export function currentStudy({ name, reading }: Source): Study {
  return (
    useSettings.getState().study ?? {
      files: [{ path: name, name: stemOf(name), reading: readingToSave(reading) }],
      events: usualEvents(1),
      leftOut: [],
      renamed: [],
      notes: [],
    }
  );
}

export function changeStudy(change: Partial<Study>): void {
  const { study } = useSettings.getState();
  if (study) changeSettings({ study: { ...study, ...change } });
}

/** The rows that are fitted are shared out among the samples that there now are. */
function withEvents({ table }: Source, study: Study): Study {
  const each = study.sample === undefined ? 1 : splitBy(table, study.sample).samples.length;
  return { ...study, events: usualEvents(each * study.files.length) };
}

export function setSampleColumn(source: Source, sample: string | undefined): void {
  const { columns, label } = useSettings.getState();
  try {
    const study = withEvents(source, { ...currentStudy(source), sample, leftOut: [], renamed: [] });
    changeSettings({
      study: sample === undefined && study.files.length === 1 ? undefined : study,
      columns: columns.filter((name) => name !== sample),
      label: label === sample ? null : label,
    });
  } catch (error) {
    report(error);
  }
}

/** A file replaces one of the same path, but for the first. A sample sheet replaces the study's. */
export async function addFiles(source: Source, given: GivenFile[], passedOver: string[] = []) {
  try {
    const known = currentStudy(source).files.map(({ path }) => path);
    const found = await tasks.runNow('sheetAmong', { files: given, known });
    if (useSource.getState().source?.id !== source.id) return;
    const study = currentStudy(source);
    const added = given
      .filter(({ path }) => path !== found?.path)
      .sort((a, b) => byName(a.path, b.path));
    const paths = added.map(({ path }) => path);
    const staying = study.files.filter(({ path }, i) => i === 0 || !paths.includes(path));
    const names = distinctNames([...staying.map(({ name }) => name), ...sampleNames(paths)]);
    const files = paths.map((path, i) => ({
      path: path === staying[0].path ? `${path} (2)` : path,
      name: names[staying.length + i],
      reading: readingToSave({}),
      added: Date.now(),
    }));
    studyFiles().hold(
      files,
      added.map(({ content }) => content),
    );
    const notes = [
      ...study.notes,
      ...passedOverNotes(passedOver),
      ...(found ? [`Took ${quote(found.path)} for the sample sheet.`] : []),
    ];
    const next = { ...study, files: [...staying, ...files], notes: [...new Set(notes)] };
    if (found) next.sheet = found.sheet;
    changeSettings({ study: files.length > 0 ? withEvents(source, next) : next });
  } catch (error) {
    report(error);
  }
}

export function removeFile({ files }: Study, path: string): void {
  changeStudy({ files: files.filter((file) => file.path !== path) });
}

export async function loadSheet(file: File): Promise<void> {
  try {
    changeStudy({ sheet: sheetOf(await readForPage(file, file.name, SHEET_READING)) });
  } catch (error) {
    report(error);
  }
}

export function setIncluded({ leftOut }: Study, sample: string, isIncluded: boolean): void {
  const others = leftOut.filter((name) => name !== sample);
  changeStudy({ leftOut: isIncluded ? others : [...others, sample] });
}

/** An empty name gives the sample back its own. */
export function rename({ renamed }: Study, sample: string, name: string, taken: string[]): void {
  if (taken.includes(name || sample)) {
    showFailure(`Another sample is named ${quote(name || sample)}. Choose another name.`);
    return;
  }
  const others = renamed.filter((entry) => entry.sample !== sample);
  changeStudy({ renamed: name && name !== sample ? [...others, { sample, name }] : others });
}

/** Without a column, the channel is matched as it would have been. */
export function setMatch(study: Study, name: string, channel: string, column?: string): void {
  const corrected = (old: Match[] = []) => [
    ...old.filter((match) => match.channel !== channel && match.column !== column),
    ...(column === undefined ? [] : [{ channel, column }]),
  ];
  changeStudy({
    files: study.files.map((file) =>
      file.name === name ? { ...file, matches: corrected(file.matches) } : file,
    ),
  });
}

/** Every file is read in the new way. The samples keep their names and groups. */
export function readStudyAgain({ name, file }: Source, study: Study, reading: Reading): void {
  void openSaved({
    name,
    file,
    reading,
    study: {
      ...study,
      files: study.files.map((entry) => ({ ...entry, reading: readingToSave(reading) })),
    },
    files: study.files.map((entry) => studyFiles().contentOf(entry)),
  });
}
