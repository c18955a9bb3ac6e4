import { Redo2, Undo2 } from 'lucide-react';
import { useEffect } from 'react';
import { useStore } from 'zustand';
import type { Undoable } from './history.ts';

/** In a text field the keys undo typing. Number fields change a setting at once, so there they undo that. */
function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && ['text', 'search'].includes(target.type))
  );
}

export function UndoButtons({ timeline }: { timeline: Undoable }) {
  const { past, future } = useStore(timeline.history);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping(event.target)) return;
      const key = event.key.toLowerCase();
      if (key !== 'z' && !(key === 'y' && event.ctrlKey)) return;
      event.preventDefault();
      if (key === 'z' && !event.shiftKey) timeline.undo();
      else timeline.redo();
    }
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [timeline]);

  const modifier = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl+';
  return (
    <div className="header-icons">
      <button
        type="button"
        className="icon-button"
        aria-label="Undo"
        title={`Undo (${modifier}Z)`}
        disabled={past.length === 0}
        onClick={timeline.undo}
      >
        <Undo2 size={16} />
      </button>
      <button
        type="button"
        className="icon-button"
        aria-label="Redo"
        title={`Redo (${modifier}Shift+Z)`}
        disabled={future.length === 0}
        onClick={timeline.redo}
      >
        <Redo2 size={16} />
      </button>
    </div>
  );
}
