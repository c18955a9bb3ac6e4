import type { ReactNode } from 'react';
import type { TermId } from '../glossary.ts';
import { Explained, Term } from './term.tsx';

interface Heading {
  name: ReactNode;
  /** It explains itself by this entry of the glossary, or by a `line` of its own. */
  term?: TermId;
  line?: string;
  title?: string;
  className?: string;
}

/** A table's column headings. An entry that is false or absent is left out. */
export function TableHead({ of }: { of: (string | Heading | false | undefined)[] }) {
  const headings = of.flatMap((one) => (typeof one === 'string' ? { name: one } : one || []));
  return (
    <thead>
      <tr>
        {headings.map(({ name, term, line, ...attributes }: Heading, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: names may repeat.
          <th key={place} scope="col" {...attributes}>
            {line ? <Explained line={line}>{name}</Explained> : <Term of={term}>{name}</Term>}
          </th>
        ))}
      </tr>
    </thead>
  );
}
