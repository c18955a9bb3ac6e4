// Compiles the AssemblyScript kernel and wraps it as a module, which any bundler or runtime can load.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const folder = 'src/kernels/generated';

/** Loops that are kept out of their callers, so that each has all the registers to itself. */
const OWN_FUNCTIONS = [
  'whiten',
  'weighRow',
  'listActive',
  'exponentiate*',
  'normalise',
  'addWeights',
  'addMoments',
  'addTriangle',
  'addRectangle',
  'locate',
  'fillPieces',
  'narrowBlock',
  'near*',
  'farForms',
];

/** Vector exp and log are too long for the default inliner, yet a call spills every vector register. */
class InlineVectorMaths {
  afterCompile(module) {
    for (const loop of OWN_FUNCTIONS) {
      binaryen.setPassArgument('no-inline', `*/${loop}`);
      module.runPasses(['no-inline']);
    }
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    binaryen.setFlexibleInlineMaxSize(500);
    binaryen.setAllowInliningFunctionsWithLoops(true);
    module.runPasses(['inlining-optimizing']);
  }
}

/** The pass is written once, and compiled again in single/, where a few files have twins for floats. */
function readFile(name) {
  const path = [name, name.replace('/single/', '/')].find((candidate) => existsSync(candidate));
  return path ? readFileSync(path, 'utf8') : null;
}

let binary;
const { error, stderr } = await asc.main(
  [
    'src/kernels/assembly/index.ts',
    ...[
      '--outFile',
      'kernel.wasm',
      '--optimizeLevel',
      '3',
      '--shrinkLevel',
      '0',
      '--converge',
      '--lowMemoryUnused',
    ],
    ...['--enable', 'simd', '--runtime', 'stub', '--noAssert', '--uncheckedBehavior', 'always'],
    ...['--use', 'abort=', '--disableWarning', '112'],
    // Keeps the functions' names, for profiles.
    '--debug',
  ],
  {
    transforms: [InlineVectorMaths],
    readFile,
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
