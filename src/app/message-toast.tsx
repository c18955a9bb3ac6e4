import { X } from 'lucide-react';
import { dismissFailure, useMessage } from './message.ts';
import { Notice } from './parts/notice.tsx';

export function MessageToast() {
  const failure = useMessage((state) => state.failure);
  if (!failure) return null;
  return (
    <div className="toast toast-failure">
      <Notice tone="danger">{failure}</Notice>
      <button type="button" className="icon-button" aria-label="Dismiss" onClick={dismissFailure}>
        <X size={14} />
      </button>
    </div>
  );
}
