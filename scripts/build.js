// Builds dist/. With --types it also emits the API's declarations, which takes a few seconds.
// Nothing goes to standard output: pre-commit reads `npm pack`'s output as the tarball's name.
const { execFileSync } = require('node:child_process');
const { bundle } = require('./build/bundle');
const { writeProgram } = require('./build/code-cache');
const { copyToDist, fromRoot, writeToDist } = require('./build/files');
const { licenceOf, thirdPartyLicences } = require('./build/licences');

function copyGrammars() {
  for (const name of ['tree-sitter-c', 'tree-sitter-cpp', 'web-tree-sitter']) {
    const folder = fromRoot('node_modules', name);
    copyToDist(`${folder}/${name}.wasm`, `grammars/${name}.wasm`);
    writeToDist(`grammars/${name}.LICENSE`, licenceOf(folder));
  }
}

async function build(entry, name, write) {
  const { code, inputs } = await bundle(entry);
  write(name, code);
  return inputs;
}

function emitTypes() {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', fromRoot('tsconfig.types.json')], { stdio: ['ignore', 2, 2] });
}

async function main() {
  copyGrammars();
  const inputs = await Promise.all([
    build('src/worker.ts', 'worker', writeProgram),
    build('src/cli/main.ts', 'cli', (name, code) => writeProgram(name, code, { command: true })),
    build('src/cli/help.ts', 'help.js', writeToDist),
    build('src/cli/serve.ts', 'serve.js', writeToDist),
    build('src/index.ts', 'index.js', writeToDist),
  ]);
  writeToDist('THIRD-PARTY-LICENSES.txt', thirdPartyLicences(inputs.flat()));
  if (process.argv.includes('--types')) emitTypes();
}

main().catch((error) => {
  // esbuild has printed its own errors.
  console.error(error.errors ? 'The build failed.' : error);
  process.exitCode = 1;
});
