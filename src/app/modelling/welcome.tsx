import { FileUp, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { storeFailure } from '../clustering/saving/autosave.ts';
import { showFailure } from '../message.ts';
import { ExampleCard } from '../opening/example-card.tsx';
import { exampleUrl } from '../opening/examples.ts';
import { FileButton } from '../opening/file-button.tsx';
import { useSource } from '../opening/source.ts';
import { Disclosure } from '../parts/disclosure.tsx';
import type { Declaration } from './declaration.ts';
import { openModelExample, takeTable } from './opening.ts';
import type { Autosave } from './saving/autosave.ts';
import { deleteWork, type Entry, listWork } from './saving/store.ts';

interface WelcomeProps {
  declaration: Declaration;
  autosave: Autosave;
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function Recent({ declaration: { id: workspace }, autosave }: WelcomeProps) {
  const [entries, setEntries] = useState<Entry[]>([]);
  // A browser without storage has nothing to list. It is reported when there is something to save.
  useEffect(() => void listWork(workspace).then(setEntries, () => {}), [workspace]);
  const forget = (id: string) =>
    deleteWork([id]).then(
      () => setEntries((all) => all.filter((entry) => entry.id !== id)),
      (error) => showFailure(storeFailure(error)),
    );
  if (entries.length === 0) return null;
  return (
    <section aria-labelledby="model-recent">
      <h2 id="model-recent" className="section-heading">
        Autosaved in this browser
      </h2>
      <ul className="model-recent">
        {entries.map(({ id, name, savedAt }) => (
          <li key={id}>
            <button
              type="button"
              className="link-button truncate"
              onClick={() => autosave.reopen(id)}
            >
              {name}
            </button>
            <span className="hint">{WHEN.format(savedAt)}</span>
            <button
              type="button"
              className="icon-button"
              aria-label={`Forget ${name}`}
              title="Forget"
              onClick={() => forget(id)}
            >
              <X size={14} />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function ExampleCards({ declaration, group }: { declaration: Declaration; group?: string }) {
  const examples = declaration.examples.filter((example) => example.group === group);
  return (
    <ul className="examples">
      {examples.map((example) => (
        <ExampleCard
          key={example.id}
          example={example}
          line={example.story}
          onOpen={() => openModelExample(declaration, example)}
        />
      ))}
    </ul>
  );
}

export function Welcome({ declaration, autosave }: WelcomeProps) {
  const { welcome, examples } = declaration;
  const groups = [...new Set(examples.flatMap(({ group }) => group ?? []))];
  const clustered = useSource((state) => state.source);
  return (
    <main className="welcome">
      <div className="welcome-lead">
        <div>
          <h1>{welcome.heading}</h1>
          <p>{welcome.line}</p>
        </div>
      </div>
      <section className="drop-zone" aria-label="Open a table">
        <FileUp size={26} strokeWidth={1.5} />
        <h2>Drop a CSV or Excel file here</h2>
        <p>{welcome.rows}</p>
        <div className="button-row model-openers">
          <FileButton className="button button-primary" pick="one">
            Choose a file
          </FileButton>
          {clustered && (
            <button
              type="button"
              className="button"
              onClick={() => takeTable(declaration, clustered)}
            >
              <span className="truncate">Use {clustered.name} from Cluster</span>
            </button>
          )}
        </div>
      </section>
      <section aria-labelledby="model-examples">
        <h2 id="model-examples" className="section-heading">
          Or start from an example
        </h2>
        <ExampleCards declaration={declaration} />
        {groups.map((group) => (
          <Disclosure key={group} title={group}>
            <ExampleCards declaration={declaration} group={group} />
          </Disclosure>
        ))}
        <p className="hint">
          <a href={exampleUrl('CREDITS.md')} download>
            Credits and licences
          </a>
        </p>
      </section>
      <Recent declaration={declaration} autosave={autosave} />
    </main>
  );
}
