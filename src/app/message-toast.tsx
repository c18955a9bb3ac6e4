import { dismissFailure, useMessage } from './message.ts';
import { FailureToast } from './parts/failure-toast.tsx';

export function MessageToast() {
  const failure = useMessage((state) => state.failure);
  return failure ? <FailureToast message={failure} onDismiss={dismissFailure} /> : null;
}
