// Runs the command's bundle on the examples, and saves the bytecode of the functions that ran.
// Reading the bytecode of every function takes twice as long, and most are never called.
const { readFileSync, writeFileSync } = require('node:fs');
const { devNull } = require('node:os');
const { dirname } = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');
const { fromRoot } = require('./files');

const [filename, output] = process.argv.slice(2);
const script = new Script(readFileSync(filename, 'utf8'), { filename });

// V8 accepts bytecode only under the flags that it was saved with, and it is loaded before the command sets any.
v8.setFlagsFromString = () => undefined;
process.on('exit', () => writeFileSync(output, script.createCachedData()));
process.argv = [process.execPath, 'strlint', '--no-cache', '--jobs=1', '-o', devNull, fromRoot('examples')];
script.runInThisContext()({}, require, {}, filename, dirname(filename));
