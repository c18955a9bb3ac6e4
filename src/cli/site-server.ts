import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { CONTENT_POLICY } from './content-policy.ts';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Serves the files that are in `folder` now. A request is looked up, never made into a path. */
export async function createSiteServer(folder: string): Promise<Server> {
  const files = new Map(await listFiles(folder, ''));
  files.set('/', join(folder, 'index.html'));

  async function respond({ method, url = '/' }: IncomingMessage, response: ServerResponse) {
    if (method !== 'GET' && method !== 'HEAD') {
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
      return;
    }
    const path = files.get(url.split('?')[0]);
    const body = path && (await readFile(path).catch(() => undefined));
    if (!path || !body) {
      response.writeHead(404, { 'Content-Type': MEDIA_TYPES['.txt'] }).end('Not found\n');
      return;
    }
    response.writeHead(200, {
      'Content-Type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Length': body.length,
      // A built asset is named by its content. Once cached, it need not be compiled again either.
      'Cache-Control': url.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      'Content-Security-Policy': CONTENT_POLICY,
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(body);
  }
  return createServer(respond);
}

/** Each file's address and path. Links are not followed. */
async function listFiles(folder: string, address: string): Promise<[string, string][]> {
  const files: [string, string][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const below = `${address}/${encodeURI(entry.name)}`;
    const path = join(folder, entry.name);
    if (entry.isDirectory()) files.push(...(await listFiles(path, below)));
    else if (entry.isFile()) files.push([below, path]);
  }
  return files;
}
