import { lazy, Suspense, use, useEffect, useState } from 'react';
import { Header } from './header.tsx';
import { MessageToast } from './message-toast.tsx';
import { onDemand } from './on-demand.ts';
import { DropTarget } from './opening/drop-target.tsx';
import { OpeningStatus } from './opening/opening-status.tsx';
import { type Source, useSource } from './opening/source.ts';
import { Welcome } from './opening/welcome.tsx';
import { ErrorBoundary } from './parts/error-boundary.tsx';
import { Placeholder } from './parts/placeholder.tsx';
import { StorageNotice } from './saving/recent/storage-notice.tsx';
import { useWorkspace } from './workspaces.ts';
import './styles/shell.css';

// The engine and Plotly are most of the code, and the first screen needs neither.
const loadClustering = onDemand(() => import('./clustering/workspace.tsx'));

function ClusteringWorkspace(props: { source: Source; tools: HTMLElement | null }) {
  const { Workspace } = use(loadClustering());
  return <Workspace {...props} />;
}

/** While the user looks for a file, the workbench loads and warms up, so that it is ready for one. */
const WARM_UP_DELAY_MS = 300;

function useWarmUp(isWanted: boolean) {
  useEffect(() => {
    if (!isWanted) return;
    const warmUp = async () => {
      await loadClustering();
      if (!useSource.getState().source) await (await import('./clustering/warm-up.ts')).warmUp();
    };
    // Whatever fails here fails again when it is needed, and is reported then.
    const timer = setTimeout(() => warmUp().catch(() => {}), WARM_UP_DELAY_MS);
    return () => clearTimeout(timer);
  }, [isWanted]);
}

/** The others are loaded when they are opened. Each keeps its state in a store, so it loses nothing. */
const OTHERS = {
  regression: lazy(async () => ({
    default: (await import('./regression/workspace.tsx')).Workspace,
  })),
  series: lazy(async () => ({ default: (await import('./series/workspace.tsx')).Workspace })),
  learn: lazy(async () => ({ default: (await import('./learn/learn.tsx')).Learn })),
};

export function App() {
  const open = useWorkspace((state) => state.open);
  useWarmUp(open === 'cluster');
  const Other = open === 'cluster' ? undefined : OTHERS[open];
  const source = useSource((state) => state.source);
  const [tools, setTools] = useState<HTMLElement | null>(null);
  return (
    <div className="shell">
      <Header toolsRef={setTools} />
      <StorageNotice />
      <OpeningStatus />
      <MessageToast />
      {/* The table's workspace stays mounted behind the others, so that a fit goes on and nothing is lost. */}
      <div className="behind-others" hidden={open !== 'cluster'}>
        {source ? (
          <ErrorBoundary key={source.id}>
            <Suspense fallback={<Placeholder busy title="Opening the workbench" />}>
              <ClusteringWorkspace source={source} tools={Other ? null : tools} />
            </Suspense>
          </ErrorBoundary>
        ) : (
          <Welcome />
        )}
      </div>
      {Other && (
        <ErrorBoundary key={open}>
          <Suspense fallback={<Placeholder busy title="Opening the workspace" />}>
            <Other tools={tools} />
          </Suspense>
        </ErrorBoundary>
      )}
      <DropTarget />
    </div>
  );
}
