import { useMemo } from 'react';
import { type Theme, themeFrom } from './theme.ts';

export function pageTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  return themeFrom((name) => style.getPropertyValue(name).trim());
}

export function useTheme(): Theme {
  return useMemo(pageTheme, []);
}
