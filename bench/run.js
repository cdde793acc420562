// Compiles the benchmarks and runs one: `node bench/run.js NAME ...`.
const { join } = require('node:path');
const esbuild = require('esbuild');

const outdir = join(__dirname, '..', 'node_modules', '.cache', 'strlint-bench');

esbuild.buildSync({
  entryPoints: ['main.ts', 'parse-only.ts'].map((name) => join(__dirname, name)),
  outdir,
  bundle: true,
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
require(join(outdir, 'main.js'));
