/** The colour scheme and presentation mode. Both are attributes of <html>, which the styles follow. */
import { create } from 'zustand';

export type Scheme = 'light' | 'dark';

const SCHEME_KEY = 'skewmix-scheme-v1';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemScheme = (): Scheme => (prefersDark.matches ? 'dark' : 'light');

function storedScheme(): Scheme | undefined {
  try {
    const stored = localStorage.getItem(SCHEME_KEY);
    return stored === 'light' || stored === 'dark' ? stored : undefined;
  } catch {
    return undefined;
  }
}

export const useAppearance = create(() => ({
  scheme: storedScheme() ?? systemScheme(),
  presenting: false,
}));

/** Choosing the system's own scheme goes back to following the system. */
export function chooseScheme(scheme: Scheme): void {
  useAppearance.setState({ scheme });
  try {
    if (scheme === systemScheme()) localStorage.removeItem(SCHEME_KEY);
    else localStorage.setItem(SCHEME_KEY, scheme);
  } catch {
    // Where storage is refused, the choice lasts until the page is closed.
  }
}

export function present(presenting: boolean): void {
  useAppearance.setState({ presenting });
}

export function startAppearance(): void {
  function apply() {
    const { scheme, presenting } = useAppearance.getState();
    document.documentElement.dataset.scheme = scheme;
    document.documentElement.toggleAttribute('data-presenting', presenting);
  }
  apply();
  useAppearance.subscribe(apply);
  prefersDark.addEventListener('change', () =>
    useAppearance.setState({ scheme: storedScheme() ?? systemScheme() }),
  );
  addEventListener('keydown', ({ key, defaultPrevented }) => {
    // Escape first closes whatever is open.
    if (key !== 'Escape' || defaultPrevented) return;
    if (!document.querySelector(':popover-open, dialog[open]')) present(false);
  });
}
