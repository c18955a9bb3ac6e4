import { FolderOpen, Lock, X } from 'lucide-react';
import type { Ref } from 'react';
import { countOf } from '../data/format.ts';
import { AppearanceButtons } from './appearance-buttons.tsx';
import { FileButton } from './opening/file-button.tsx';
import { closeSource, useSource } from './opening/source.ts';
import { RecentOffer } from './saving/recent/offers.tsx';
import { modellingId, openWorkspace, useWorkspace, WORKSPACES } from './workspaces.ts';
import './header.css';

/** The open workspace puts its own buttons into the element given to `toolsRef`. */
export function Header({ toolsRef }: { toolsRef: Ref<HTMLDivElement> }) {
  const open = useWorkspace((state) => state.open);
  const source = useSource((state) => (open === 'cluster' ? state.source : state.others[open]));
  const fileCount = useSource((state) => (open === 'cluster' ? state.fileCount : undefined));
  return (
    <header className="header">
      <div className="brand">
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={22} height={22} />
        Skewmix
      </div>
      <nav className="workspaces" aria-label="Workspace">
        {WORKSPACES.map(({ id, name }) => (
          <button
            key={id}
            type="button"
            aria-current={id === open ? 'page' : undefined}
            onClick={() => openWorkspace(id)}
          >
            {name}
          </button>
        ))}
      </nav>
      {source && (
        <div className="header-source">
          <h1 className="truncate" title={source.name}>
            {source.name}
          </h1>
          <span className="header-size">
            {fileCount
              ? countOf(fileCount, 'file')
              : `${countOf(source.table.rows, 'row')} × ${countOf(source.table.columns.length, 'column')}`}
          </span>
          <button
            type="button"
            className="icon-button"
            aria-label="Close this table"
            title="Close this table"
            onClick={() => closeSource(source.workspace)}
          >
            <X size={14} />
          </button>
        </div>
      )}
      <p className="header-privacy">
        <Lock size={13} />
        Your data stays on this machine
      </p>
      <div className="header-tools">
        <div ref={toolsRef} className="header-tools" />
        {source && (
          <FileButton className="button">
            <FolderOpen size={15} />
            Open
          </FileButton>
        )}
        {(open === 'cluster' || modellingId(open)) && !source && <RecentOffer kind="menu" />}
      </div>
      <AppearanceButtons />
    </header>
  );
}
