import { CircleAlert, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';

interface PlaceholderProps {
  title: string;
  busy?: boolean;
  failed?: boolean;
  actions?: ReactNode;
  children?: ReactNode;
}

/** Fills the place of something that is not there, and says why. */
export function Placeholder({ title, busy, failed, actions, children }: PlaceholderProps) {
  return (
    <div className="placeholder" role={failed ? 'alert' : undefined}>
      {busy && <LoaderCircle className="spinner" size={22} />}
      {failed && <CircleAlert className="placeholder-failed" size={26} strokeWidth={1.5} />}
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {actions && <div className="button-row">{actions}</div>}
    </div>
  );
}
