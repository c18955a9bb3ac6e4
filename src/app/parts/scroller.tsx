import type { ReactNode } from 'react';

/** The part of a view that scrolls, which the keyboard must be able to reach. */
export function Scroller({ label, children }: { label: string; children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it is scrolled with the keys.
    <section className="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** For a table that may be wider than its panel. */
export function Sideways({ children }: { children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it is scrolled with the keys.
    <div className="scroll-sideways" tabIndex={0}>
      {children}
    </div>
  );
}
