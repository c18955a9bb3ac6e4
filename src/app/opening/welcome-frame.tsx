/** The parts of the screen that a workspace shows until it has data. */
import { ArrowRight, type LucideIcon } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { exampleUrl } from './examples.ts';
import './welcome.css';

interface LeadProps {
  heading: string;
  picture?: ReactNode;
  children: ReactNode;
}

export function Lead({ heading, picture, children }: LeadProps) {
  return (
    <div className="welcome-lead">
      <div>
        <h1>{heading}</h1>
        {children}
      </div>
      {picture}
    </div>
  );
}

interface DropZoneProps {
  label: string;
  icon: LucideIcon;
  heading: string;
  children: ReactNode;
}

/** It only invites: `DropTarget` takes the files, anywhere in the window. */
export function DropZone({ label, icon: Icon, heading, children }: DropZoneProps) {
  return (
    <section className="drop-zone" aria-label={label}>
      <Icon size={26} strokeWidth={1.5} />
      <h2>{heading}</h2>
      {children}
    </section>
  );
}

export function WelcomeSection({ heading, children }: { heading: string; children: ReactNode }) {
  const id = useId();
  return (
    <section aria-labelledby={id}>
      <h2 id={id} className="section-heading">
        {heading}
      </h2>
      {children}
    </section>
  );
}

interface ExampleCard {
  title: string;
  story: string;
  size: string;
  credit: string;
}

interface ExampleCardsProps<Example> {
  examples: Example[];
  onOpen(example: Example): void;
}

export function ExampleCards<Example extends ExampleCard>(props: ExampleCardsProps<Example>) {
  const { examples, onOpen } = props;
  return (
    <ul className="examples">
      {examples.map((example) => (
        <li key={example.title}>
          <button type="button" className="example" onClick={() => onOpen(example)}>
            <strong>
              {example.title}
              <ArrowRight size={15} />
            </strong>
            <span>{example.story}</span>
            <small>
              {example.size} · {example.credit}
            </small>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function CreditsLink() {
  return (
    <a href={exampleUrl('CREDITS.md')} download>
      Credits and licences
    </a>
  );
}
