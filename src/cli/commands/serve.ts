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
import { print, warn } from '../terminal.ts';

const LOOPBACK = '127.0.0.1';
/** A browser keeps its storage per port, so the same one is used whenever it is free. */
const USUAL_PORT = 7539;
/** Tried in turn, so that work saved at one of them can be found again. 0 is any port. */
const SPARE_PORTS = [7540, 7541, 7542, 7543, 0];

export const serve = defineCommand({
  name: '',
  summary: 'Opens the workbench for clustering skewed, heavy-tailed data in your browser.',
  options: {
    port: wholeOption(
      0,
      65535,
      `The port; 0 for any. Default: ${USUAL_PORT}, or another if taken.`,
    ),
    'no-open': switchOption('Print the address without opening a browser.'),
  },
  async run(values) {
    // This code runs from dist/node.
    const site = join(dirname(fileURLToPath(import.meta.url)), '..', 'site');
    if (!existsSync(join(site, 'index.html'))) {
      throw new InputError('The workbench is not built. Run "npm run build" first.');
    }
    const server = await createSiteServer(site);
    if (values.port === undefined) await listenAsUsual(server);
    else {
      const obstacle = await listen(server, values.port);
      if (obstacle)
        throw new InputError(`${obstacle} Choose another with --port, or leave that out.`);
    }

    const url = addressOf((server.address() as AddressInfo).port);
    print(`Skewmix is running at ${url}\nPress Ctrl+C to stop.`);
    if (!values['no-open']) openBrowser(url);
  },
});

const addressOf = (port: number) => `http://${LOOPBACK}:${port}/`;

/** Resolves to why the port cannot be had, if it cannot. */
async function listen(server: Server, port: number): Promise<string | undefined> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return undefined;
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken ? 'is taken by another program' : `cannot be used: ${causeOf(error)}`;
    return `Port ${port} ${cause}.`;
  }
}

async function listenAsUsual(server: Server): Promise<void> {
  const obstacle = await listen(server, USUAL_PORT);
  if (!obstacle) return;
  for (const port of SPARE_PORTS) {
    if (await listen(server, port)) continue;
    warn(
      `${obstacle} Your earlier work is autosaved at the usual address, ${addressOf(USUAL_PORT)}, and will not show at the one below: a browser keeps storage for each port apart. If Skewmix is already running, use the usual address. If not, free that port and start Skewmix again.`,
    );
    return;
  }
  throw new InputError(`${obstacle} No other port could be used. Choose one with --port.`);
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
