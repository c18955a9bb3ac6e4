import { create } from 'zustand';
import type { Table } from '../../data/table.ts';
import { readInWorker } from '../../workers/browser-reader.ts';
import { messageOf } from '../words.ts';
import { type Example, exampleUrl } from './examples.ts';

/** The open table, which all workspaces share. */
export interface Source {
  /** Differs for each opening, even of the same file. */
  id: number;
  name: string;
  table: Table;
  example?: Example;
}

interface SourceState {
  source?: Source;
  reading?: { name: string; fraction: number };
  /** A file that cannot be read leaves the open table as it was. */
  failure?: string;
}

export const useSource = create<SourceState>(() => ({}));

let reader: AbortController | undefined;
let openings = 0;

async function open(name: string, fetchContent: () => Promise<Blob>, example?: Example) {
  reader?.abort();
  reader = new AbortController();
  const { signal } = reader;
  const onProgress = (fraction: number) => {
    if (!signal.aborted) useSource.setState({ reading: { name, fraction } });
  };
  useSource.setState({ reading: { name, fraction: 0 }, failure: undefined });
  try {
    const table = await readInWorker(await fetchContent(), name, { signal, onProgress });
    signal.throwIfAborted();
    useSource.setState({ source: { id: ++openings, name, table, example }, reading: undefined });
  } catch (error) {
    if (signal.aborted) return;
    useSource.setState({ reading: undefined, failure: messageOf(error) });
  }
}

export function openFile(file: File): void {
  void open(file.name, async () => file);
}

export function openText(text: string): void {
  void open('Pasted table', async () => new Blob([text]));
}

export function openExample(example: Example): void {
  const fetchContent = async () => {
    const response = await fetch(exampleUrl(example.file)).catch(() => undefined);
    if (!response?.ok) throw new Error('The example did not load. Is Skewmix still being served?');
    return response.blob();
  };
  void open(example.file, fetchContent, example);
}

/** Stops a reading in progress, or clears the message of one that failed. */
export function dismissOpening(): void {
  reader?.abort();
  useSource.setState({ reading: undefined, failure: undefined });
}

export function closeSource(): void {
  dismissOpening();
  useSource.setState({ source: undefined });
}
