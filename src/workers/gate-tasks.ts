/** What the page has a worker do with gates and whole files. */

import { type DataFile, IDENTIFYING } from '../cytometry/exchange/match-samples.ts';
import { Pipeline } from '../cytometry/preparation/pipeline.ts';
import { type MarkerNames, withMarkers } from '../data/channels/marker-names.ts';
import { listDataSets } from '../data/read/fcs/data-sets.ts';
import type { Keyword } from '../data/table.ts';
import { fcsOfRows } from '../data/write/fcs/subsets.ts';
import { classify } from '../mixture/gate-classifier.ts';
import { countGates } from '../study/gating/counts.ts';
import { gatesFor, readGateFile, treeFor } from '../study/gating/read-gates.ts';
import { GatedFile } from '../study/gating/statistics.ts';
import { matchedToPanel, samplesIn } from '../study/rows/prepared-file.ts';
import type { StudyFile } from '../study/study.ts';
import { type Job, ownMarkers, read } from './file-tasks.ts';

type Held = { file: StudyFile; content: Blob };

/** Only its keywords are read. A file that is not FCS has none, and is known by its name. */
async function identified({ file: { name, path, reading }, content }: Held): Promise<DataFile> {
  const found = await listDataSets(content).catch(() => undefined);
  const own = found?.dataSets[(reading?.dataSet ?? 1) - 1]?.keywords;
  const keywords = IDENTIFYING.map((key): Keyword => [key, own?.text(key) ?? '']);
  return { name, path, keywords };
}

/** One tree for these files, and what the other program counted in each. */
export async function readGates({ content, files }: { content: Blob; files: Held[] }) {
  const gateFile = await readGateFile(content);
  const known = await Promise.all(files.map(identified));
  return {
    tree: gatesFor(gateFile, known),
    stated: new Map(known.map((file) => [file.name, treeFor(gateFile, file).counts ?? []])),
  };
}

async function opened(job: Job) {
  const table = await read(job);
  const matched = matchedToPanel(table, job.file, job.panel);
  return { table, matched, samples: samplesIn(matched, job.file, job.panel).samples };
}

export async function countGatesOfFile(job: Job) {
  const { matched, samples } = await opened(job);
  const pipeline = new Pipeline(matched, classify);
  return { samples: await countGates(pipeline, job.panel.preparation, samples) };
}

/** Every gate of the panel's preparation, in each of the file's samples. */
export async function gateFile(job: Job) {
  const { matched, samples } = await opened(job);
  return new GatedFile(matched, job.panel.preparation).statistics(samples, job.panel.markers ?? []);
}

/** An FCS file for each gate of each sample, unless the gate is empty there. */
export async function exportGates(job: Job & { markers?: MarkerNames }) {
  const { table, matched, samples } = await opened(job);
  const gated = new GatedFile(matched, job.panel.preparation);
  const { samples: counted, notes } = await gated.statistics(samples, []);
  const named = withMarkers(table, ownMarkers(table, job, job.markers ?? []));
  const files: { sample: string; gate: string; content?: Blob }[] = [];
  for (const [j, sample] of samples.entries()) {
    for (const { id, name, count } of counted[j].gates) {
      const chunks = count > 0 && fcsOfRows(named, await gated.rowsIn(sample, id));
      files.push({
        sample: sample.name,
        gate: name,
        ...(chunks && { content: new Blob([...chunks]) }),
      });
    }
  }
  return { files, notes };
}
