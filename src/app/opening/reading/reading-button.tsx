import { lazy, Suspense, useState } from 'react';
import { createPortal } from 'react-dom';
import type { ReadTable } from '../../../data/read/reading.ts';
import type { Opening } from '../source.ts';

const ReadingDialog = lazy(async () => ({
  default: (await import('./reading-dialog.tsx')).ReadingDialog,
}));

interface ReadingButtonProps {
  source: Opening & { table?: ReadTable };
  label?: string;
  className?: string;
}

/** Shows what was guessed about a file, and lets the user open it another way. */
export function ReadingButton(props: ReadingButtonProps) {
  const { source, label = 'How the file was read', className = 'link-button' } = props;
  const [isOpen, setOpen] = useState(false);
  const part = source.table?.part;
  return (
    <>
      {part && <span className="hint">{part} · </span>}
      <button
        type="button"
        className={className}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      <Suspense>
        {isOpen &&
          createPortal(
            <ReadingDialog opening={source} onClose={() => setOpen(false)} />,
            document.body,
          )}
      </Suspense>
    </>
  );
}
