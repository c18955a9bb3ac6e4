import { type MouseEvent, type ReactNode, useEffect, useId, useRef } from 'react';

interface DialogProps {
  title: string;
  className: string;
  onClose(): void;
  children: ReactNode;
}

/** For a button inside. The browser then returns the focus to where it was. */
export const closeDialog = ({ currentTarget }: MouseEvent) =>
  currentTarget.closest('dialog')?.close();

/** It is modal, and open for as long as it is mounted. */
export function Dialog({ title, className, onClose, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className={`dialog ${className}`} aria-labelledby={id} onClose={onClose}>
      <h2 id={id} className="truncate">
        {title}
      </h2>
      {children}
    </dialog>
  );
}
