// Compiles the AssemblyScript sources and wraps each as a module, which any bundler or runtime can load.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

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

const FLAGS = [
  ...['--outFile', 'module.wasm', '--optimizeLevel', '3', '--shrinkLevel', '0', '--converge'],
  ...['--lowMemoryUnused', '--runtime', 'stub', '--noAssert', '--uncheckedBehavior', 'always'],
  ...['--use', 'abort=', '--disableWarning', '112'],
];

async function build(entry, folder, name, { flags = [], transforms = [] } = {}) {
  let binary;
  const { error, stderr } = await asc.main([`src/kernels/assembly/${entry}`, ...FLAGS, ...flags], {
    transforms,
    readFile,
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) {
    console.error(stderr.toString());
    process.exit(1);
  }
  mkdirSync(folder, { recursive: true });
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(`${folder}/binary.ts`, `export const ${name}: string = '${base64}';\n`);
}

await build('index.ts', 'src/kernels/generated', 'KERNEL_BASE64', {
  // --debug keeps the functions' names, for profiles.
  flags: ['--enable', 'simd', '--debug'],
  transforms: [InlineVectorMaths],
});
await build('portable.ts', 'src/numerics/generated', 'ELEMENTARY_BASE64');
await build('plain-rows.ts', 'src/data/read/delimited/generated', 'SCANNER_BASE64', {
  transforms: [InlineVectorMaths],
});
