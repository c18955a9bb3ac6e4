import type { ReactNode } from 'react';

export interface ViewFrameProps {
  tools?: ReactNode;
  /** How to read the view. */
  caption: ReactNode;
  /** Stands beside the caption. */
  status?: ReactNode;
  children: ReactNode;
}

export function ViewFrame({ tools, caption, status, children }: ViewFrameProps) {
  return (
    <figure className="view">
      {tools && <div className="view-tools">{tools}</div>}
      {children}
      <figcaption>
        <span className="hint">{caption}</span>
        {status}
      </figcaption>
    </figure>
  );
}
