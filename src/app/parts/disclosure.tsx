import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

export function Disclosure({ title, children }: { title: string; children: ReactNode }) {
  return (
    <details className="disclosure">
      <summary>
        <ChevronRight size={14} />
        {title}
      </summary>
      <div className="stack">{children}</div>
    </details>
  );
}
