import { Download, LoaderCircle } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import './menu.css';

interface MenuProps {
  label: string;
  opener: ReactNode;
  /** Given the id by which a button inside can close the menu. */
  children: (id: string) => ReactNode;
}

/** A button at the right of the header, and the sheet that it opens. */
export function Menu({ label, opener, children }: MenuProps) {
  const id = useId();
  return (
    <>
      <button type="button" className="button" popoverTarget={id}>
        {opener}
      </button>
      <section id={id} popover="auto" className="menu" aria-label={label}>
        {children(id)}
      </section>
    </>
  );
}

/** The `opener` of a workspace's Export menu. `fraction` is the share written, if that is known. */
export function ExportOpener({ writing, fraction }: { writing: boolean; fraction?: number }) {
  return (
    <>
      {writing ? <LoaderCircle size={15} className="spinner" /> : <Download size={15} />}
      Export{fraction ? ` ${Math.floor(100 * fraction)}%` : ''}
    </>
  );
}

interface MenuItemProps {
  menu: string;
  name: string;
  line: string;
  disabled?: boolean;
  onChoose: () => void;
}

export function MenuItem({ menu, name, line, disabled, onChoose }: MenuItemProps) {
  return (
    <button
      type="button"
      className="menu-item"
      popoverTarget={menu}
      popoverTargetAction="hide"
      disabled={disabled}
      onClick={onChoose}
    >
      <strong className="truncate">{name}</strong> <span className="hint">{line}</span>
    </button>
  );
}
