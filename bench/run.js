// Compiles the benchmarks and runs one: `node bench/run.js NAME ...`.
const { join } = require('node:path');
const esbuild = require('esbuild');

// Not the root's node_modules: where that is a link, the benchmarks would measure the checkout that it leads to.
const outdir = join(__dirname, 'node_modules', '.cache', 'strlint-bench');

esbuild.buildSync({
  entryPoints: ['main.ts', 'parse-only.ts'].map((name) => join(__dirname, name)),
  outdir,
  bundle: true,
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
require(join(outdir, 'main.js'));
