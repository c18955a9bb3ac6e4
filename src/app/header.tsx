import { FolderOpen, Lock, X } from 'lucide-react';
import { countOf } from '../data/format.ts';
import { FileButton } from './opening/file-button.tsx';
import { closeSource, useSource } from './opening/source.ts';

export function Header() {
  const source = useSource((state) => state.source);
  return (
    <header className="header">
      <div className="brand">
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={22} height={22} />
        Skewmix
      </div>
      {source && (
        <div className="header-source">
          <h1 className="truncate" title={source.name}>
            {source.name}
          </h1>
          <span className="header-size">
            {countOf(source.table.rows, 'row')} × {countOf(source.table.columns.length, 'column')}
          </span>
          <button
            type="button"
            className="icon-button"
            aria-label="Close this table"
            title="Close this table"
            onClick={closeSource}
          >
            <X size={14} />
          </button>
        </div>
      )}
      <p className="header-privacy">
        <Lock size={13} />
        Your data stays on this machine
      </p>
      {source && (
        <FileButton className="button">
          <FolderOpen size={15} />
          Open
        </FileButton>
      )}
    </header>
  );
}
