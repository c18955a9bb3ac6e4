/** A study's files, of which the page holds only the drawn rows. */
import { activeGating } from '../../../cytometry/gates/gates.ts';
import type { Preparation } from '../../../cytometry/preparation/preparation.ts';
import {
  checkSomeLeft,
  type FileOutcome,
  hasFailed,
  outcomeOf,
  succeeded,
} from '../../../study/outcomes.ts';
import { type Panel, panelOf } from '../../../study/panel/panel.ts';
import { oneMarginRule } from '../../../study/panel/preparation.ts';
import type { Drawn } from '../../../study/rows/draw.ts';
import type { Stack } from '../../../study/rows/stack.ts';
import { filesOf, type StudyFile, type StudyRows } from '../../../study/study.ts';
import { memoWeakly } from '../../memo.ts';
import { type Source, useSource } from '../../opening/source.ts';
import { steadyCopy } from '../../saving/database/stored-files.ts';
import { tasks } from '../../workers/pool.ts';
import { calibratedStack } from '../calibration/chains.ts';
import { preparerFor } from '../fitting/preparer.ts';

export interface RowsRequest {
  study: StudyRows;
  columns: string[];
  preparation: Preparation;
}

type DrawnFile = FileOutcome<{ drawn: Drawn }>;

/** All but those whose one sample is left out. */
export function includedFiles(study: StudyRows): StudyFile[] {
  const { sample, leftOut } = study;
  return filesOf(study).filter(({ name }) => sample !== undefined || !leftOut.includes(name));
}

type Entry = StudyRows['files'][number];

const idOf = ({ name, added }: Entry) => JSON.stringify([name, added]);

export class StudyFiles {
  private readonly source: Source;
  /** By `idOf`. None is taken out, so that Undo finds it again. */
  private readonly contents = new Map<string, Blob>();
  /** A file's last draw of each kind: from all its rows, from its steady ones, or from a gate. */
  private readonly draws = new Map<string, { key: string; drawn: Promise<DrawnFile> }>();
  private life = new AbortController();

  constructor(source: Source) {
    this.source = source;
  }

  /** In the order of the study's files. */
  hold(files: Entry[], contents: Blob[]): void {
    for (const [i, file] of files.entries()) this.contents.set(idOf(file), contents[i]);
  }

  /** A table that became a study later is its first file. */
  contentOf(file: Entry): Blob {
    return this.contents.get(idOf(file)) ?? this.source.file;
  }

  async jobOn(file: StudyFile, panel: Panel) {
    return { file, panel, content: await steadyCopy(this.contentOf(file)) };
  }

  async panel({ study, columns, preparation }: RowsRequest, label?: string): Promise<Panel> {
    const { table } = this.source;
    const margins =
      preparation.margins === 'auto'
        ? oneMarginRule((await preparerFor(table).prepare(preparation, columns)).margins)
        : preparation.margins;
    const { sample } = study;
    return panelOf(table, { columns, preparation: { ...preparation, margins }, sample, label });
  }

  draw(file: StudyFile, panel: Panel, events: number): Promise<DrawnFile> {
    const { active, compensation, spillover, stretches } = panel.preparation;
    const isGated = active !== undefined;
    const gate = isGated && [
      activeGating(panel.preparation),
      compensation,
      spillover,
      file.matches,
      panel.channels,
    ];
    const key = JSON.stringify([
      file.reading,
      file.name,
      file.alone,
      panel.sample,
      events,
      gate,
      stretches,
    ]);
    const place = `${isGated} ${Boolean(stretches)} ${idOf(file)}`;
    const known = this.draws.get(place);
    if (known?.key === key) return known.drawn;
    const { signal } = this.life;
    const drawn = outcomeOf(file.path, async () =>
      tasks.run('drawFile', { ...(await this.jobOn(file, panel)), events }, { signal }),
    );
    this.draws.set(place, { key, drawn });
    drawn.catch(() => this.draws.get(place)?.drawn === drawn && this.draws.delete(place));
    return drawn;
  }

  async stack(request: RowsRequest, onProgress?: (fraction: number) => void): Promise<Stack> {
    const { study } = request;
    const panel = await this.panel(request);
    const files = includedFiles(study);
    let done = 0;
    const outcomes = await Promise.all(
      files.map(async (file): Promise<FileOutcome<StudyFile & { drawn: Drawn }>> => {
        const outcome = await this.draw(file, panel, study.events);
        onProgress?.(++done / files.length);
        return hasFailed(outcome) ? outcome : { ...file, ...outcome };
      }),
    );
    checkSomeLeft(outcomes);
    const job = { files: succeeded(outcomes), panel, leftOut: study.leftOut };
    const stack = await tasks.runNow('stack', job, { signal: this.life.signal });
    const failures = [...outcomes.filter(hasFailed), ...stack.failures];
    return calibratedStack({ ...stack, failures }, panel, request, onProgress);
  }

  /** Stops the reading, and lets go of what was drawn. */
  close(): void {
    this.life.abort();
    this.life = new AbortController();
    this.draws.clear();
  }
}

const ofSource = memoWeakly((source: Source) => new StudyFiles(source));

/** Those of the open table. */
export function studyFiles(): StudyFiles {
  const { source } = useSource.getState();
  if (!source) throw new Error('No table is open.');
  return ofSource(source);
}
