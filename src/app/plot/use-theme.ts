import { type Scheme, useAppearance } from '../appearance.ts';
import type { Figure } from './figure.ts';
import { recoloured } from './image/recolour.ts';
import { type Theme, themeFrom } from './theme.ts';

const themes: Partial<Record<Scheme, Theme>> = {};

/** Read from a hidden element of that scheme, so it need not be the one that the page shows. */
function themeOf(scheme: Scheme): Theme {
  if (!themes[scheme]) {
    const sample = document.body.appendChild(document.createElement('div'));
    sample.hidden = true;
    sample.dataset.scheme = scheme;
    const style = getComputedStyle(sample);
    themes[scheme] = themeFrom((name) => style.getPropertyValue(name).trim());
  }
  return themes[scheme];
}

export function useTheme(): Theme {
  return themeOf(useAppearance((state) => state.scheme));
}

/** Saved figures and reports are for paper, so they are light whatever the page is. */
export function paperTheme(): Theme {
  return themeOf('light');
}

/** A figure of the page, in the colours for paper. */
export function onPaper(figure: Figure): Figure {
  const { scheme } = useAppearance.getState();
  return scheme === 'light' ? figure : recoloured(figure, themeOf(scheme), paperTheme());
}
