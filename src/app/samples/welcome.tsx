import { Files } from 'lucide-react';
import { simulateStudy } from '../../study/simulate.ts';
import { FileButton } from '../opening/file-button.tsx';
import { DropZone, ExampleCards, Lead, WelcomeSection } from '../opening/welcome-frame.tsx';
import { addFiles } from './files.ts';

const EXAMPLE = {
  title: 'Patients and controls',
  story:
    'T cells of twelve donors, measured on three days. One population is found only in patients.',
  size: '12 samples of 1,500 events',
  credit: 'Simulated',
  samples: 12,
  events: 1500,
};

function openExample({ samples, events }: typeof EXAMPLE): void {
  const files = simulateStudy(samples, events);
  addFiles(files.map(({ name, text }) => ({ path: name, content: new Blob([text]) })));
}

export function Welcome() {
  return (
    <main className="welcome">
      <Lead heading="Compare many samples">
        <p>
          Find the same populations in every file of an experiment, count them by group, and take
          out the drift between the days on which they were measured.
        </p>
      </Lead>
      <DropZone label="Open samples" icon={Files} heading="Drop files or a folder here">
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
      </DropZone>
      <WelcomeSection heading="Or start from an example">
        <ExampleCards examples={[EXAMPLE]} onOpen={openExample} />
      </WelcomeSection>
    </main>
  );
}
