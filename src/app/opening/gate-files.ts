/** Files of gates are no data. They wait here for the table or study that they apply to. */
import { create } from 'zustand';
import type { GivenFile } from '../../workers/file-tasks.ts';
import { showFailure } from '../message.ts';
import { modellingInView } from '../workspaces.ts';
import { useSource } from './source.ts';

const HEAD_BYTES = 4096;

/** By the id of the source that is to take them. */
export const useWaitingGates = create<{ source?: number; files?: GivenFile[] }>(() => ({}));

export const isGateFile = ({ path }: GivenFile) => /\.(xml|wsp)$/i.test(path);

/** An instrument leaves other XML files in a folder. */
export async function gateFilesIn(folder: GivenFile[]): Promise<GivenFile[]> {
  const named = folder.filter(isGateFile);
  const heads = await Promise.all(
    named.map(({ content }) =>
      content
        .slice(0, HEAD_BYTES)
        .text()
        .catch(() => ''),
    ),
  );
  return named.filter((_, i) => /Gating-ML|<Workspace\b/.test(heads[i]));
}

/** Hands them to the open table. */
export function offerGates(files: GivenFile[]): void {
  if (files.length === 0) return;
  const { source } = useSource.getState();
  if (source && !modellingInView()) useWaitingGates.setState({ source: source.id, files });
  else
    showFailure(
      `${files[0].path} holds no events. Drop it on Cluster together with its FCS files, or open those first.`,
    );
}
