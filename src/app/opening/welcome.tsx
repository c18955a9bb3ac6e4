import { FileUp } from 'lucide-react';
import { showFailure } from '../message.ts';
import { Disclosure } from '../parts/disclosure.tsx';
import { RecentOffer } from '../saving/recent/offers.tsx';
import { openWorkspace } from '../workspaces.ts';
import { EXAMPLES, type Example, MORE_EXAMPLES } from './examples.ts';
import { FileButton } from './file-button.tsx';
import { MixtureSketch } from './mixture-sketch.tsx';
import { openStudy } from './open-study.ts';
import { openExample } from './source.ts';
import { CreditsLink, DropZone, ExampleCards, Lead, WelcomeSection } from './welcome-frame.tsx';

const PASTE_KEYS = /Mac|iPad/.test(navigator.userAgent) ? '⌘V' : 'Ctrl+V';

const STUDY = {
  title: 'Patients and controls',
  story: 'T cells of twelve donors. One population is found only in patients.',
  size: '12 files',
  credit: 'Simulated',
};

function openStudyExample(): void {
  import('../../study/simulate.ts').then(({ simulateStudy }) => {
    const files = simulateStudy(12, 1500);
    const given = files.map(({ name, text }) => ({ path: name, content: new Blob([text]) }));
    return openStudy(given, [], STUDY.title);
  }, showFailure);
}

export function Welcome() {
  return (
    <main className="welcome">
      <Lead heading="Find the groups in skewed, heavy‑tailed data" picture={<MixtureSketch />}>
        <p>
          Real groups are lopsided and have outliers. Skewmix fits mixtures that allow for both,
          chooses the number of clusters, and shows you how well they fit.
        </p>
        <p className="welcome-learn">
          New to mixtures?{' '}
          <button type="button" className="link-button" onClick={() => openWorkspace('learn')}>
            See how they work, in six short lessons
          </button>
        </p>
      </Lead>
      <DropZone label="Open a table" icon={FileUp} heading="Drop a CSV, Excel or FCS file here">
        <p>
          Or a folder of samples, with its FlowJo workspace. Or paste cells from a spreadsheet with{' '}
          <kbd>{PASTE_KEYS}</kbd>
        </p>
        <div className="button-row">
          <FileButton className="button button-primary">Choose a file</FileButton>
          <FileButton className="button" pick="folder">
            Choose a folder
          </FileButton>
          <RecentOffer kind="last" />
        </div>
      </DropZone>
      <WelcomeSection heading="Or start from an example">
        <ExampleCards<Example | typeof STUDY>
          examples={[...EXAMPLES, STUDY]}
          onOpen={(example) => ('file' in example ? openExample(example) : openStudyExample())}
        />
        <Disclosure title="More examples">
          <ExampleCards examples={MORE_EXAMPLES} onOpen={openExample} />
        </Disclosure>
        <p className="hint">
          Most examples come from R and its packages sn and mclust, under the GPL. <CreditsLink />
        </p>
      </WelcomeSection>
    </main>
  );
}
