// Runs the command's bundle on the examples and the sample here, and saves the bytecode of the functions that ran.
// Reading the bytecode of every function takes twice as long, and most are never called.
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { devNull, tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');
const { fromRoot } = require('../files');

const [filename, output] = process.argv.slice(2);
const script = new Script(readFileSync(filename, 'utf8'), { filename });

// V8 accepts bytecode only under the flags that it was saved with, and it is loaded before the command sets any.
v8.setFlagsFromString = () => undefined;
const cache = mkdtempSync(join(tmpdir(), 'strlint-warm-up-'));
process.on('exit', () => {
  writeFileSync(output, script.createCachedData());
  rmSync(cache, { recursive: true, force: true });
});
const paths = [fromRoot('examples'), join(__dirname, 'sample.c')];
process.argv = [process.execPath, 'strlint', `--cache-dir=${cache}`, '--jobs=1', '-o', devNull, ...paths];
script.runInThisContext()({}, require, {}, filename, dirname(filename));
