import { lazy, Suspense, useState } from 'react';
import { Header } from './header.tsx';
import { MessageToast } from './message-toast.tsx';
import { DropTarget } from './opening/drop-target.tsx';
import { OpeningStatus } from './opening/opening-status.tsx';
import { useSource } from './opening/source.ts';
import { Welcome } from './opening/welcome.tsx';
import { ErrorBoundary } from './parts/error-boundary.tsx';
import { Placeholder } from './parts/placeholder.tsx';
import './styles/shell.css';

// The engine and Plotly are most of the code, and the first screen needs neither.
const ClusteringWorkspace = lazy(async () => ({
  default: (await import('./clustering/workspace.tsx')).Workspace,
}));

export function App() {
  const source = useSource((state) => state.source);
  const [tools, setTools] = useState<HTMLElement | null>(null);
  return (
    <div className="shell">
      <Header toolsRef={setTools} />
      <OpeningStatus />
      <MessageToast />
      {source ? (
        <ErrorBoundary key={source.id}>
          <Suspense fallback={<Placeholder busy title="Opening the workbench" />}>
            <ClusteringWorkspace source={source} tools={tools} />
          </Suspense>
        </ErrorBoundary>
      ) : (
        <Welcome />
      )}
      <DropTarget />
    </div>
  );
}
