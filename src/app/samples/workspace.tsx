import { ArrowRight, FilePlus, Files } from 'lucide-react';
import { createPortal } from 'react-dom';
import { FileButton } from '../opening/file-button.tsx';
import { Controls } from './controls.tsx';
import { ExportMenu } from './export-menu.tsx';
import { openExampleStudy, receiveBatches } from './files.ts';
import { followStudy } from './runner.ts';
import { useStudy } from './state.ts';
import { Summary } from './summary.tsx';
import { Stage } from './views/stage.tsx';

followStudy();
receiveBatches();

function Welcome() {
  return (
    <main className="welcome">
      <div className="welcome-lead">
        <div>
          <h1>Compare many samples</h1>
          <p>
            Find the same populations in every file of an experiment, count them by group, and take
            out the drift between the days on which they were measured.
          </p>
        </div>
      </div>
      <section className="drop-zone" aria-label="Open samples">
        <Files size={26} strokeWidth={1.5} />
        <h2>Drop files or a folder here</h2>
        <p>
          A file for each sample, or one table with a sample column. A sample sheet can come with
          them.
        </p>
        <div className="button-row">
          <FileButton className="button button-primary">Choose files</FileButton>
          <FileButton className="button" pick="folder">
            Choose a folder
          </FileButton>
        </div>
      </section>
      <section aria-labelledby="study-examples">
        <h2 id="study-examples" className="section-heading">
          Or start from an example
        </h2>
        <p>
          <button type="button" className="example" onClick={openExampleStudy}>
            <strong>
              Patients and controls
              <ArrowRight size={15} />
            </strong>
            <span>
              T cells of twelve donors, measured on three days. One population is found only in
              patients.
            </span>
            <small>12 samples of 1,500 events · Simulated</small>
          </button>
        </p>
      </section>
    </main>
  );
}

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
