// Runs the built command line again and again in one thread, for command-line.ts. A new process
// would spend most of its time on loading and compiling the same code.
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { Writable } from 'node:stream';
import { workerData } from 'node:worker_threads';

const { binary, port, answered } = workerData;

// So does each worker, which a command therefore starts only if --threads asks for it.
os.availableParallelism = () => 1;
syncBuiltinESMExports();

function capture(name) {
  const chunks = [];
  const write = (chunk, _encoding, done) => {
    chunks.push(chunk);
    done();
  };
  Object.defineProperty(process, name, { value: new Writable({ write }), configurable: true });
  return () => Buffer.concat(chunks).toString();
}

let runs = 0;

port.on('message', async (words) => {
  const [stdout, stderr] = ['stdout', 'stderr'].map(capture);
  process.argv = [process.execPath, binary, ...words];
  process.exitCode = 0;
  try {
    await new Promise((resolve, reject) => {
      process.removeAllListeners('uncaughtException').on('uncaughtException', reject);
      // Under a new address, the entry runs again.
      import(`${binary}?${++runs}`).then(resolve, reject);
    });
  } catch (error) {
    process.stderr.write(`${error?.stack ?? error}\n`);
    process.exitCode = 1;
  }
  port.postMessage({ status: process.exitCode, stdout: stdout(), stderr: stderr() });
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
