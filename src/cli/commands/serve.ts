import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../data/input-error.ts';
import { defineCommand } from '../command.ts';
import { switchOption, wholeOption } from '../options.ts';
import { createSiteServer } from '../site-server.ts';
import { causeOf } from '../system-error.ts';
import { print } from '../terminal.ts';

const LOOPBACK = '127.0.0.1';
/** A browser keeps its storage per port, so the same one is used whenever it is free. */
const USUAL_PORT = 7539;
const ANY_PORT = 0;

export const serve = defineCommand({
  name: '',
  summary: 'Opens the workbench for clustering skewed, heavy-tailed data in your browser.',
  options: {
    port: wholeOption(0, 65535, `The port; 0 for any. Default: ${USUAL_PORT}, or any if taken.`),
    'no-open': switchOption('Print the address without opening a browser.'),
  },
  async run(values) {
    // This code runs from dist/node.
    const site = join(dirname(fileURLToPath(import.meta.url)), '..', 'site');
    if (!existsSync(join(site, 'index.html'))) {
      throw new InputError('The workbench is not built. Run "npm run build" first.');
    }
    const server = await createSiteServer(site);
    if (values.port !== undefined) await listen(server, values.port);
    else await listen(server, USUAL_PORT).catch(() => listen(server, ANY_PORT));

    const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
    print(`Skewmix is running at ${url}\nPress Ctrl+C to stop.`);
    if (!values['no-open']) openBrowser(url);
  },
});

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken ? 'is taken by another program' : `cannot be used: ${causeOf(error)}`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or leave that out.`);
  }
}

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  const opener = spawn(openers[process.platform] ?? 'xdg-open', [url], {
    stdio: 'ignore',
    detached: true,
  });
  opener.on('error', () => print('No browser could be started; open the address yourself.'));
  opener.unref();
}
