import { FileUp, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { showFailure } from '../message.ts';
import { FileButton } from '../opening/file-button.tsx';
import { useSource } from '../opening/source.ts';
import {
  CreditsLink,
  DropZone,
  ExampleCards,
  Lead,
  WelcomeSection,
} from '../opening/welcome-frame.tsx';
import { Disclosure } from '../parts/disclosure.tsx';
import { storeFailure } from '../saving/status.ts';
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
    <WelcomeSection heading="Autosaved in this browser">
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
    </WelcomeSection>
  );
}

export function Welcome({ declaration, autosave }: WelcomeProps) {
  const { welcome, examples } = declaration;
  const groups = [...new Set(examples.flatMap(({ group }) => group ?? []))];
  const clustered = useSource((state) => state.source);
  const cardsIn = (group?: string) => (
    <ExampleCards
      examples={examples.filter((example) => example.group === group)}
      onOpen={(example) => openModelExample(declaration, example)}
    />
  );
  return (
    <main className="welcome">
      <Lead heading={welcome.heading}>
        <p>{welcome.line}</p>
      </Lead>
      <DropZone label="Open a table" icon={FileUp} heading="Drop a CSV or Excel file here">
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
      </DropZone>
      <WelcomeSection heading="Or start from an example">
        {cardsIn()}
        {groups.map((group) => (
          <Disclosure key={group} title={group}>
            {cardsIn(group)}
          </Disclosure>
        ))}
        <p className="hint">
          <CreditsLink />
        </p>
      </WelcomeSection>
      <Recent declaration={declaration} autosave={autosave} />
    </main>
  );
}
