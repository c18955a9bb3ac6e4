import { ArrowRight } from 'lucide-react';

interface ExampleCardProps {
  example: { title: string; size: string; credit: string };
  line: string;
  onOpen(): void;
}

export function ExampleCard({ example: { title, size, credit }, line, onOpen }: ExampleCardProps) {
  return (
    <li>
      <button type="button" className="example" onClick={onOpen}>
        <strong>
          {title}
          <ArrowRight size={15} />
        </strong>
        <span>{line}</span>
        <small>
          {size} · {credit}
        </small>
      </button>
    </li>
  );
}
