import { create } from 'zustand';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import type { Suggestion } from '../../data/columns/suggest.ts';
import type { Reading, ReadOptions } from '../../data/read/reading.ts';
import type { Table } from '../../data/table.ts';
import type { Study } from '../../study/study.ts';
import { LARGE_BYTES } from '../../workers/pool.ts';
import { mayCloseTable } from '../saving/unsaved.ts';
import { messageOf } from '../words.ts';
import { tasks } from '../workers/pool.ts';
import { type Example, exampleUrl } from './examples.ts';
import { inPageWords } from './page-words.ts';

/** An open table. */
export interface Source {
  /** Differs for each opening, even of the same file. */
  id: number;
  name: string;
  table: Table;
  /** How the automatic method takes the table, if its reader has worked that out. */
  automatic?: { suggestion: Suggestion; preparation: Preparation };
  /** The file as it was opened, and how the user asked for it to be read. */
  file: Blob;
  reading: Reading;
  example?: Example;
  /** Where it is first opened with other files, of which it sets the panel. */
  study?: Study;
  /** Its own file and those others, in the study's order. */
  files?: Blob[];
  /** Opens it another way, where that takes more than its own file. */
  readAgain?(reading: Reading): void;
  /** Saved work that belongs to this table. Opening passes it on untouched. */
  restored?: unknown;
  /** The modelling workspace that it belongs to, if it is not the clustering's. */
  workspace?: string;
}

/** All that is needed to open a table again. */
export type Opening = Omit<Source, 'id' | 'table' | 'automatic'>;

interface SourceState {
  source?: Source;
  /** How many files the clustering's study has, if it has several. */
  fileCount?: number;
  /** The table of each modelling workspace. */
  others: Record<string, Source | undefined>;
  reading?: { name: string; fraction: number };
  /** A file that cannot be read leaves the open table as it was. */
  failure?: string;
  /** The file that failed, if reading it another way might help. */
  refused?: Opening;
}

export const useSource = create<SourceState>(() => ({ others: {} }));

let reader: AbortController | undefined;
let openings = 0;
let openProject: ((file: File) => void) | undefined;

/** A message that names an option of the command line has a control in the preview. */
const NAMES_OPTION = /--(separator|decimal|encoding|header|skip-lines|sheet|data-set|tables)\b/;

/** Makes a table that has been read the open one of its workspace. */
export function place(opened: Omit<Source, 'id'>): void {
  if (!mayCloseTable(opened.workspace)) return;
  const source = { ...opened, id: ++openings };
  const { workspace } = source;
  useSource.setState(({ others }) =>
    workspace ? { others: { ...others, [workspace]: source } } : { source },
  );
}

/** Reads a table in a worker. Its notes name the page's controls. */
async function readInWorker(
  file: Blob,
  name: string,
  { signal, onProgress, ...reading }: ReadOptions,
  toCluster?: { sample?: string },
) {
  const job = { file, name, reading, toCluster };
  const read = tasks.runNow('read', job, { signal, onProgress });
  // Whatever fails here fails again when it is needed, and is reported then.
  if (toCluster && file.size >= LARGE_BYTES)
    tasks.runNow('awaitPreparing', undefined).catch(() => {});
  const { table, automatic } = await read;
  return { table: { ...table, notes: table.notes.map(inPageWords) }, automatic };
}

export const readForPage = async (file: Blob, name: string, options: ReadOptions) =>
  (await readInWorker(file, name, options)).table;

/** Opens what `find` gives, which may take a while. `name` stands for it until then. */
export async function openFound(name: string, find: (signal: AbortSignal) => Promise<Opening>) {
  reader?.abort();
  reader = new AbortController();
  const { signal } = reader;
  const onProgress = (fraction: number) => {
    if (!signal.aborted) useSource.setState({ reading: { name, fraction } });
  };
  useSource.setState({ reading: { name, fraction: 0 }, failure: undefined, refused: undefined });
  let opening: Opening | undefined;
  try {
    opening = await find(signal);
    const { file, reading, workspace, study } = opening;
    const { table, automatic } = await readInWorker(
      file,
      opening.name,
      { ...reading, signal, onProgress },
      workspace ? undefined : { sample: study?.sample },
    );
    signal.throwIfAborted();
    useSource.setState({ reading: undefined });
    // Saved work names its sheet, so that no later rule can choose another.
    const sheet = table.part && table.sheet;
    place({ ...opening, reading: sheet ? { ...reading, sheet } : reading, table, automatic });
  } catch (error) {
    if (signal.aborted) return;
    const failure = messageOf(error);
    const refused = NAMES_OPTION.test(failure) ? opening : undefined;
    useSource.setState({ reading: undefined, failure, refused });
  }
}

function open(details: Omit<Opening, 'file'>, fetchContent: () => Promise<Blob>) {
  return openFound(details.name, async () => ({ ...details, file: await fetchContent() }));
}

export const isProjectFile = ({ name }: File) => /\.skewmix$/i.test(name);

/** Project files go to `opener` instead of being read as tables. */
export function setProjectOpener(opener: (file: File) => void): void {
  openProject = opener;
}

export async function openFile(file: File, workspace?: string): Promise<void> {
  if (openProject && isProjectFile(file)) openProject(file);
  else await open({ name: file.name, reading: {}, workspace }, async () => file);
}

/** Opens a file in a known way. It settles when the table is open or `failure` says why not. */
export function openSaved({ file, ...details }: Opening): Promise<void> {
  return open(details, async () => file);
}

/** The same data, read another way. What was made of it does not carry over. */
export function readAgain({ name, file, workspace, ...rest }: Opening, reading: Reading): void {
  if (rest.readAgain) rest.readAgain(reading);
  else void openSaved({ name, file, reading, workspace });
}

export function openText(text: string, workspace?: string): void {
  void open({ name: 'Pasted table', reading: {}, workspace }, async () => new Blob([text]));
}

/** Opens the file of this name in public/examples. */
export function openExampleFile(details: Omit<Opening, 'file'>): void {
  void open(details, async () => {
    const response = await fetch(exampleUrl(details.name)).catch(() => undefined);
    if (!response?.ok) throw new Error('The example did not load. Is Skewmix still being served?');
    return response.blob();
  });
}

export function openExample(example: Example, restored?: unknown): void {
  openExampleFile({ name: example.file, reading: example.reading ?? {}, example, restored });
}

/** Stops a reading in progress, or clears the message of one that failed. */
export function dismissOpening(): void {
  reader?.abort();
  useSource.setState({ reading: undefined, failure: undefined, refused: undefined });
}

export function closeSource(workspace?: string): void {
  if (!mayCloseTable(workspace)) return;
  dismissOpening();
  useSource.setState(({ others }) =>
    workspace ? { others: { ...others, [workspace]: undefined } } : { source: undefined },
  );
}
