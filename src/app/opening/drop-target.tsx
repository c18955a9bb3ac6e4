import { FileUp } from 'lucide-react';
import { useEffect, useState } from 'react';
import { modellingInView } from '../workspaces.ts';
import { openDropped, openFiles } from './batch.ts';
import { openText } from './source.ts';

type DragHandler = (event: DragEvent) => void;

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;

function paste({ target, clipboardData }: ClipboardEvent) {
  const intoField =
    target instanceof Element && target.matches('input[type=number], input[type=text], textarea');
  if (intoField || !clipboardData) return;
  // Spreadsheets copy a picture of the cells along with their text, so the text comes first.
  const text = clipboardData.getData('text/plain');
  const [file] = clipboardData.files;
  if (text.trim().includes('\n')) openText(text, modellingInView());
  else if (file) openFiles([file]);
  else if (text.trim()) openText(text, modellingInView());
}

/** Lets the whole window take a dropped file or a pasted table. */
export function DropTarget() {
  // Entering a child fires before leaving its parent, so a flag would flicker where a count does not.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onFiles = (type: `drag${'enter' | 'leave' | 'over'}` | 'drop', act?: DragHandler) => {
      const listener = (event: DragEvent) => {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        act?.(event);
      };
      window.addEventListener(type, listener, { signal });
    };
    onFiles('dragenter', () => setDepth((count) => count + 1));
    onFiles('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
    onFiles('dragover');
    onFiles('drop', (event) => {
      setDepth(0);
      if (event.dataTransfer) openDropped(event.dataTransfer);
    });
    window.addEventListener('paste', paste, { signal });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div className="drop-veil">
      <FileUp size={32} strokeWidth={1.5} />
      Drop a file, several files or a folder
    </div>
  );
}
