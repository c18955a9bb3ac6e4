import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** The plainest of hosts, on loopback: a folder's files under `base`, with no header but their type. */
export async function staticHost(folder: string, base = '/') {
  const requests: string[] = [];
  const server = createServer(async ({ url = '' }, response) => {
    const path = new URL(url, 'http://127.0.0.1').pathname;
    requests.push(path);
    const file = join(folder, path.slice(base.length) || 'index.html');
    const body = path.startsWith(base) && (await readFile(file).catch(() => undefined));
    if (!body) return response.writeHead(404).end();
    const type = MEDIA_TYPES[extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    requests,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
