import { FileUp } from 'lucide-react';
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
import type { Declaration } from './declaration.ts';
import { openModelExample, takeTable } from './opening.ts';

export function Welcome({ declaration }: { declaration: Declaration }) {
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
    </main>
  );
}
