import type { ReactNode } from 'react';
import { Explained } from './term.tsx';

export interface Fact {
  name: string;
  value: ReactNode;
  explanation: string;
}

export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl className="facts">
      {facts.map(({ name, value, explanation }) => (
        <div key={name}>
          <dt>
            <Explained line={explanation}>{name}</Explained>
          </dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
