import { FileUp } from 'lucide-react';
import { Disclosure } from '../parts/disclosure.tsx';
import { openWorkspace } from '../workspaces.ts';
import { ExampleCard } from './example-card.tsx';
import { EXAMPLES, type Example, exampleUrl, idOf, MORE_EXAMPLES } from './examples.ts';
import { FileButton } from './file-button.tsx';
import { MixtureSketch } from './mixture-sketch.tsx';
import { openExample } from './source.ts';
import './welcome.css';

const PASTE_KEYS = /Mac|iPad/.test(navigator.userAgent) ? '⌘V' : 'Ctrl+V';

export function Welcome() {
  return (
    <main className="welcome">
      <div className="welcome-lead">
        <div>
          <h1>Find the groups in skewed, heavy‑tailed data</h1>
          <p>
            Real groups are lopsided and have outliers. Skewmix fits mixtures that allow for both,
            chooses the number of clusters, and shows you how well they fit.
          </p>
          <p className="welcome-learn">
            New to mixtures?{' '}
            <button type="button" className="link-button" onClick={() => openWorkspace('learn')}>
              See how they work, in five short lessons
            </button>
          </p>
        </div>
        <MixtureSketch />
      </div>

      <section className="drop-zone" aria-label="Open a table">
        <FileUp size={26} strokeWidth={1.5} />
        <h2>Drop a CSV, Excel or FCS file here</h2>
        <p>
          One row per observation; several files are compared as samples. You can also paste cells
          from a spreadsheet with <kbd>{PASTE_KEYS}</kbd>
        </p>
        <FileButton className="button button-primary">Choose a file</FileButton>
      </section>

      <section aria-labelledby="examples-heading">
        <h2 id="examples-heading" className="section-heading">
          Or start from an example
        </h2>
        <ExampleCards examples={EXAMPLES} />
        <Disclosure title="More examples">
          <ExampleCards examples={MORE_EXAMPLES} />
        </Disclosure>
        <p className="hint">
          Most examples come from R and its packages sn and mclust, under the GPL.{' '}
          <a href={exampleUrl('CREDITS.md')} download>
            Credits and licences
          </a>
        </p>
      </section>
    </main>
  );
}

function ExampleCards({ examples }: { examples: Example[] }) {
  return (
    <ul className="examples">
      {examples.map((example) => (
        <ExampleCard
          key={idOf(example)}
          example={example}
          line={example.description}
          onOpen={() => openExample(example)}
        />
      ))}
    </ul>
  );
}
