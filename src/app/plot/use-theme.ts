import { useMemo } from 'react';
import { type Theme, themeFrom } from './theme.ts';

export function useTheme(): Theme {
  return useMemo(() => {
    const style = getComputedStyle(document.documentElement);
    return themeFrom((name) => style.getPropertyValue(name).trim());
  }, []);
}
