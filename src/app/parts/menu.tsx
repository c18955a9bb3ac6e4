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
