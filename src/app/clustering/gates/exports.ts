/** What the Export menu offers where there are gates. Each reads the whole files, one at a time. */
import { writeGatingMl } from '../../../cytometry/exchange/gating-ml/write.ts';
import { adjustedSamples, differsBySample } from '../../../cytometry/gates/adjustments.ts';
import type { Preparation } from '../../../cytometry/preparation/preparation.ts';
import { holdsEvents } from '../../../data/channels/roles.ts';
import { byName, listOf, quote } from '../../../data/format.ts';
import { longGateCsv } from '../../../study/gating/tables.ts';
import { gatherNotes, hasFailed, outcomeOf, succeeded } from '../../../study/outcomes.ts';
import { safeFileName } from '../../../study/samples/names.ts';
import { shownName } from '../../../study/study.ts';
import { archiveOf } from '../../export/archive.ts';
import type { ExportEntry } from '../../export/export-menu.tsx';
import { showFailure } from '../../message.ts';
import type { Source } from '../../opening/source.ts';
import { tasks } from '../../workers/pool.ts';
import { currentStudy } from '../samples/edits.ts';
import { includedFiles, studyFiles } from '../samples/files.ts';
import { useSettings } from '../state/settings.ts';
import { gatingPanel } from './counts/whole-counts.ts';

type Progress = (fraction: number) => void;

/** What an export lacks is said beside it. */
function tell(notes: string[]): void {
  const [first, ...more] = new Set(notes);
  if (first)
    showFailure(more.length > 0 ? `${first} There are ${more.length} more such notes.` : first);
}

async function gatedStudy(source: Source) {
  const study = currentStudy(source);
  const panel = await gatingPanel(study, useSettings.getState().preparation);
  return { study, panel, files: includedFiles(study), held: studyFiles() };
}

async function statistics(source: Source, onProgress: Progress) {
  const { study, panel, files, held } = await gatedStudy(source);
  let done = 0;
  const outcomes = await Promise.all(
    files.map((file) =>
      outcomeOf(file.path, async () =>
        tasks
          .run('gateFile', await held.jobOn(file, panel))
          .finally(() => onProgress(++done / files.length)),
      ),
    ),
  );
  tell(gatherNotes(succeeded(outcomes)));
  const samples = succeeded(outcomes)
    .flatMap((outcome) => outcome.samples)
    .filter(({ name }) => !study.leftOut.includes(name))
    .sort((a, b) => byName(a.name, b.name))
    .map((sample) => ({ ...sample, name: shownName(study, sample.name) }));
  return longGateCsv(samples, outcomes.filter(hasFailed));
}

async function events(source: Source, onProgress: Progress) {
  const { study, panel, files, held } = await gatedStudy(source);
  const { markers } = useSettings.getState();
  const [notes, empty]: string[][] = [[], []];
  const archive = await archiveOf(
    files,
    async (file) => {
      const outcome = await outcomeOf(file.path, async () =>
        tasks.run('exportGates', { ...(await held.jobOn(file, panel)), markers }),
      );
      const faults = hasFailed(outcome) ? [outcome.failure] : outcome.notes;
      notes.push(...faults.map((fault) => `${file.path}: ${fault}`));
      return (hasFailed(outcome) ? [] : outcome.files).flatMap(({ sample, gate, content }) => {
        if (study.leftOut.includes(sample)) return [];
        const name = shownName(study, sample);
        if (!content) empty.push(`${quote(gate)} in ${name}`);
        return content ? { name: `${safeFileName(name)}.${safeFileName(gate)}.fcs`, content } : [];
      });
    },
    onProgress,
  );
  if (empty.length > 0)
    notes.push(`There is no FCS file for what holds no events: ${listOf(empty)}.`);
  tell(notes);
  return archive;
}

function gatingMl(preparation: Preparation, sample?: string): Blob {
  const { text, notes } = writeGatingMl(preparation, sample);
  tell(notes);
  return new Blob([text]);
}

/** Gating-ML holds one sample's gates, so each sample that differs gets a file of its own. */
function gatingMlBySample(source: Source, preparation: Preparation): Promise<Blob> {
  const study = currentStudy(source);
  return archiveOf([undefined, ...adjustedSamples(preparation)], async (sample) => {
    const stem = sample === undefined ? 'common' : safeFileName(shownName(study, sample));
    return [{ name: `${stem}.gates.xml`, content: gatingMl(preparation, sample) }];
  });
}

/** A plain table has none. */
export function gateEntries(source: Source, preparation: Preparation): ExportEntry[] {
  if (preparation.gates.length === 0 || !holdsEvents(source.table)) return [];
  const differs = differsBySample(preparation);
  const entries: ExportEntry[] = [
    {
      name: 'Gate statistics',
      line: 'Counts, shares and medians by sample and gate (CSV)',
      ending: '-gate-statistics.csv',
      write: (onProgress) => statistics(source, onProgress),
    },
    {
      name: 'Gating-ML',
      line: differs
        ? 'The common gates, and those of each sample that differs (ZIP)'
        : 'The gates, for other programs (XML)',
      ending: differs ? '-gates.zip' : '-gates.xml',
      write: () => (differs ? gatingMlBySample(source, preparation) : gatingMl(preparation)),
    },
    {
      name: 'Gated events',
      line: 'An FCS file for each gate (ZIP)',
      ending: '-gated.zip',
      write: (onProgress) => events(source, onProgress),
    },
  ];
  return entries.map((entry) => ({ ...entry, needsNoResult: true }));
}
