import { Download, LoaderCircle } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { downloadBlob, gather } from '../download.ts';
import { showFailure } from '../message.ts';
import { Menu, MenuItem } from '../parts/menu.tsx';
import type { Saver } from '../saving/saver.ts';
import { StatusNote } from '../saving/status-note.tsx';
import type { DataFile } from '../saving/work.ts';

type Content = Blob | Iterable<string | Uint8Array>;

export interface ExportEntry {
  name: string;
  line: string;
  /** Follows the stem in the file's name. */
  ending: string;
  needsNoResult?: boolean;
  /** The file, or its chunks. For several files, give their `archiveOf`. */
  write(onProgress: (fraction: number) => void): Content | Promise<Content>;
}

interface ExportMenuProps {
  /** Begins the name of every file. */
  stem: string;
  /** In groups. The project ends the last. */
  entries: ExportEntry[][];
  /** Until there is one, only what `needsNoResult` can be exported. */
  hasResult: boolean;
  saver: Pick<Saver<DataFile>, 'projectFile' | 'useStatus' | 'forget'>;
  /** A last group, given the menu's id. */
  more?(menu: string): ReactNode;
  footer?: ReactNode;
}

export function ExportMenu({ stem, entries, hasResult, saver, more, footer }: ExportMenuProps) {
  /** By name, the share that is written of each entry that is under way. */
  const [writing, setWriting] = useState<Record<string, number>>({});
  const fraction = Object.values(writing).at(0);
  const project: ExportEntry = {
    name: 'Project',
    line: 'The data and all your work, to open again',
    ending: '.skewmix',
    needsNoResult: true,
    write: saver.projectFile,
  };

  async function download({ name, ending, write }: ExportEntry) {
    const onProgress = (fraction: number) => setWriting((all) => ({ ...all, [name]: fraction }));
    onProgress(0);
    try {
      const content = await write(onProgress);
      downloadBlob(stem + ending, content instanceof Blob ? content : await gather(content));
    } catch (error) {
      showFailure(error);
    }
    setWriting(({ [name]: _, ...others }) => others);
  }

  const groups = entries.with(-1, [...(entries.at(-1) ?? []), project]);
  const opener = (
    <>
      {fraction === undefined ? (
        <Download size={15} />
      ) : (
        <LoaderCircle size={15} className="spinner" />
      )}
      Export{fraction ? ` ${Math.floor(100 * fraction)}%` : ''}
    </>
  );
  return (
    <Menu label="Export" opener={opener}>
      {(menu) => (
        <>
          {groups.map((group) => (
            <div key={group[0].name} className="menu-group">
              {group.map((entry) => (
                <MenuItem
                  key={entry.name}
                  menu={menu}
                  name={entry.name}
                  line={entry.line}
                  disabled={!hasResult && !entry.needsNoResult}
                  onChoose={() => entry.name in writing || download(entry)}
                />
              ))}
            </div>
          ))}
          {more && <div className="menu-group">{more(menu)}</div>}
          <footer>
            {footer}
            <StatusNote saver={saver} />
          </footer>
        </>
      )}
    </Menu>
  );
}
