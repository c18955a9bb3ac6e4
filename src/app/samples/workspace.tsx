import { FilePlus } from 'lucide-react';
import { createPortal } from 'react-dom';
import { FileButton } from '../opening/file-button.tsx';
import { setUnsaved } from '../saving/unsaved.ts';
import { Controls } from './controls.tsx';
import { ExportMenu } from './export-menu.tsx';
import { receiveBatches } from './files.ts';
import { followStudy } from './runner.ts';
import { useStudy } from './state.ts';
import { Summary } from './summary.tsx';
import { Stage } from './views/stage.tsx';
import { Welcome } from './welcome.tsx';

// A study is never saved.
useStudy.subscribe(({ files }) => setUnsaved('study', files.length > 0 ? {} : undefined));
followStudy();
receiveBatches();

export function Workspace({ tools }: { tools: HTMLElement | null }) {
  const isEmpty = useStudy((study) => study.files.length === 0);
  if (isEmpty) return <Welcome />;
  const buttons = (
    <>
      <ExportMenu />
      <FileButton className="button">
        <FilePlus size={15} />
        Add files
      </FileButton>
    </>
  );
  return (
    <main className="workspace">
      <Controls />
      <Stage />
      <Summary />
      {tools && createPortal(buttons, tools)}
    </main>
  );
}
