// Compiles the AssemblyScript kernel and wraps it as a module, which any bundler or runtime can load.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const folder = 'src/kernels/generated';

/** Vector exp and log are too long for the default inliner, yet a call spills every vector register. */
class InlineVectorMaths {
  afterCompile(module) {
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    binaryen.setFlexibleInlineMaxSize(500);
    module.runPasses(['inlining-optimizing']);
  }
}

let binary;
const { error, stderr } = await asc.main(
  [
    'src/kernels/assembly/index.ts',
    ...['--outFile', 'kernel.wasm', '--optimizeLevel', '3', '--shrinkLevel', '0', '--converge'],
    ...['--enable', 'simd', '--runtime', 'stub', '--noAssert', '--uncheckedBehavior', 'always'],
    ...['--use', 'abort=', '--disableWarning', '112'],
    // Keeps the functions' names, for profiles.
    '--debug',
  ],
  {
    transforms: [InlineVectorMaths],
    writeFile(_name, contents) {
      binary = contents;
    },
  },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}

mkdirSync(folder, { recursive: true });
const base64 = Buffer.from(binary).toString('base64');
writeFileSync(`${folder}/binary.ts`, `export const KERNEL_BASE64: string = '${base64}';\n`);
