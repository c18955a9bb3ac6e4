import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from './notice.tsx';

interface FailureToastProps {
  message: string;
  /** A button that may help. */
  remedy?: ReactNode;
  onDismiss: () => void;
}

export function FailureToast({ message, remedy, onDismiss }: FailureToastProps) {
  return (
    <div className="toast toast-failure">
      <Notice tone="danger">{message}</Notice>
      {remedy}
      <button type="button" className="icon-button" aria-label="Dismiss" onClick={onDismiss}>
        <X size={14} />
      </button>
    </div>
  );
}
