// Installs, builds and opens the workbench. Arguments go to `skewmix`: npm start -- --port 8080
import { buildWorkbench, installIfNeeded, node } from './commands.mjs';

installIfNeeded();
console.log('Building the workbench…');
buildWorkbench();
node('dist/node/skewmix.js', ...process.argv.slice(2));
