import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/theme.css';
import './styles/base.css';
import './styles/parts.css';
import { App } from './app.tsx';
import { startReopening } from './clustering/saving/start.ts';
import { followLinks } from './links/follow.ts';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no #root element.');

startReopening({ resume: !followLinks() });
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
