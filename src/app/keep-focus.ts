/**
 * A control that is removed, hidden or disabled drops the focus, and with it the keyboard user's
 * place. This passes the focus to what held the control, where a repeated key can do no harm.
 */
const REGIONS = 'main, header, dialog';

const isShown = (element: Element) => element.isConnected && element.getClientRects().length > 0;
const isUsable = (element: Element) => isShown(element) && !element.matches(':disabled');

/** Where a new screen is entered: at its open tab, or else at its top. */
function entrance(): HTMLElement | undefined {
  const main = [...document.querySelectorAll('main')].find(isShown);
  return main?.querySelector<HTMLElement>('[role="tab"][aria-selected="true"]') ?? main;
}

function focusOn(element: HTMLElement): void {
  if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) {
    element.tabIndex = -1;
    element.addEventListener('blur', () => element.removeAttribute('tabindex'), { once: true });
  }
  element.focus({ preventScroll: true });
}

export function keepFocus(root: HTMLElement): void {
  /** The focused element, and then its ancestors. */
  let path: EventTarget[] = [];
  let frame = 0;

  function restore(): void {
    const [last, ...holders] = path;
    const { activeElement, body } = document;
    if (!(last instanceof Element) || isUsable(last)) return;
    if (activeElement !== body && activeElement !== last) return;
    const heir =
      holders
        .filter((holder) => holder instanceof HTMLElement)
        .find((holder) => isUsable(holder) && holder.closest(REGIONS)) ?? entrance();
    if (heir) focusOn(heir);
  }

  // By the next frame, a view that knows a better place has put the focus there.
  const observer = new MutationObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(restore);
  });
  const changes = { subtree: true, childList: true, attributeFilter: ['disabled', 'hidden'] };
  addEventListener('keydown', () => observer.observe(root, changes), true);
  addEventListener('pointerdown', () => observer.disconnect(), true);
  addEventListener('focusin', (event) => {
    path = event.composedPath();
  });
}
