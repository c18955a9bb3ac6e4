import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { BINARY, commandLine } from '../../testing/command-line.ts';

const { expectRefusal } = commandLine();

test('serves the workbench, and only that, at the address it prints', async () => {
  const server = spawn(process.execPath, [BINARY, '--port', '0', '--no-open']);
  onTestFinished(() => void server.kill());
  const [output] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(output)) ?? [];
  expect(url, String(output)).toBeDefined();

  const page = await fetch(`${url}?example=faithful`);
  expect(page.headers.get('content-type')).toMatch(/^text\/html/);
  const script = /src="\.\/([^"]+\.js)"/.exec(await page.text())?.[1];
  const { headers } = await fetch(`${url}${script}`, { method: 'HEAD' });
  expect(headers.get('content-type')).toMatch(/^text\/javascript/);

  for (const path of ['absent.js', 'assets', '..%2Fnode%2Fskewmix.js', '%']) {
    expect((await fetch(url + path)).status).toBe(404);
  }
  expect((await fetch(`${url}`, { method: 'POST' })).status).toBe(405);
  expectRefusal(`--port ${port} --no-open`, new RegExp(`Port ${port} is taken`));
});

test('says where earlier work is when the usual port is taken', async () => {
  // If something else has the port already, that serves as well.
  const squatter = createServer().listen(7539, '127.0.0.1');
  await once(squatter, 'listening').catch(() => {});
  const server = spawn(process.execPath, [BINARY, '--no-open']);
  onTestFinished(() => {
    server.kill();
    squatter.close();
  });
  const [[output], [warning]] = await Promise.all([
    once(server.stdout, 'data'),
    once(server.stderr, 'data'),
  ]);
  expect(String(warning)).toMatch(/Port 7539 is taken.*earlier work.*http:\/\/127\.0\.0\.1:7539\//);
  expect(String(output)).toMatch(/running at http:\/\/127\.0\.0\.1:(?!7539)\d+\//);
});
