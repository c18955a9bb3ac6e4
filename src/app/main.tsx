import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/parts.css';
import './styles/presenting.css';
import './styles/workspace.css';
import { App } from './app.tsx';
import { startAppearance } from './appearance.ts';
import { keepFocus } from './keep-focus.ts';
import { followLinks } from './links/follow.ts';
import { startReopening } from './saving/start.ts';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no #root element.');

startAppearance();
keepFocus(root);
startReopening({ resume: !followLinks() });
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
