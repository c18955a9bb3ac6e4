import {
  type CSSProperties,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useId,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { GLOSSARY, type TermId } from '../glossary.ts';

/** Shows a line under a control that is pointed at, focused or tapped. Spread `trigger` on that. */
export function useExplanation(line: string | undefined) {
  const id = useId();
  const [anchor, setAnchor] = useState<Element>();
  const [, setScrolls] = useState(0);

  useEffect(() => {
    if (!anchor) return;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    function dismiss(event: KeyboardEvent) {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      setAnchor(undefined);
    }
    addEventListener('keydown', dismiss, options);
    addEventListener('pointerdown', () => setAnchor(undefined), options);
    addEventListener('scroll', () => setScrolls((count) => count + 1), options);
    return () => listening.abort();
  }, [anchor]);

  if (!line) return {};
  const show = ({ currentTarget }: SyntheticEvent) => setAnchor(currentTarget);
  const hide = () => setAnchor(undefined);
  return {
    trigger: {
      'aria-describedby': anchor && id,
      onPointerEnter: show,
      onPointerLeave: hide,
      onFocus: show,
      onBlur: hide,
      // A tap ends by leaving, and some browsers do not focus what is tapped.
      onClickCapture: show,
    },
    tip:
      anchor &&
      createPortal(
        <p id={id} role="tooltip" className="explanation" style={placeBeside(anchor)}>
          {line}
        </p>,
        document.body,
      ),
  };
}

function placeBeside(anchor: Element) {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const across = { '--left': `${left}px` } as CSSProperties;
  return bottom > 0.75 * innerHeight
    ? { ...across, bottom: innerHeight - top }
    : { ...across, top: bottom };
}

/** Words that explain themselves with the given line. */
export function Explained({ line, children }: { line: string; children: ReactNode }) {
  const { trigger, tip } = useExplanation(line);
  return (
    <>
      <button type="button" className="term" {...trigger}>
        {children}
      </button>
      {tip}
    </>
  );
}

/** A term of the glossary, or plain words where there is none. */
export function Term({ of, children }: { of: TermId | undefined; children: ReactNode }) {
  return of ? <Explained line={GLOSSARY[of]}>{children}</Explained> : children;
}
