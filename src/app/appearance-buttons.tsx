import { Minimize2, Moon, Presentation, Sun } from 'lucide-react';
import { chooseScheme, present, useAppearance } from './appearance.ts';

export function AppearanceButtons() {
  const { scheme, presenting } = useAppearance();
  const other = scheme === 'dark' ? 'light' : 'dark';
  return (
    <div className="header-icons appearance">
      <button
        type="button"
        className="icon-button"
        aria-label={`Switch to the ${other} theme`}
        title={`Switch to the ${other} theme`}
        onClick={() => chooseScheme(other)}
      >
        {other === 'dark' ? <Moon size={16} /> : <Sun size={16} />}
      </button>
      <button
        type="button"
        className={presenting ? 'button' : 'icon-button'}
        aria-label={presenting ? 'Exit presentation' : 'Present'}
        title={presenting ? 'Exit presentation (Escape)' : 'Present, with large type'}
        onClick={() => present(!presenting)}
      >
        {presenting ? <Minimize2 size={15} /> : <Presentation size={16} />}
        {presenting && 'Exit'}
      </button>
    </div>
  );
}
