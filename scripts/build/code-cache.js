const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { readFileSync, rmSync } = require('node:fs');
const { Script } = require('node:vm');
const { copyToDist, fromRoot, writeToDist } = require('./files');

/** The bytecode of what a typical run calls. */
function compileByRunning(name) {
  const output = fromRoot('dist', `${name}.${process.pid}.tmp`);
  spawnSync(process.execPath, [require.resolve('./warm-up'), fromRoot('dist', `${name}.bundle.js`), output], {
    stdio: 'ignore',
  });
  const bytecode = readFileSync(output);
  rmSync(output);
  return bytecode;
}

/** The launcher then has nothing to decode. */
function asAscii(code) {
  return code.replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes the three files of a program that starts fast: see launcher.js. Only a `command` can be run for its bytecode. */
function writeProgram(name, code, { command = false } = {}) {
  const digest = createHash('sha256').update(code).digest('hex');
  const source = `(function (exports, require, module, __filename, __dirname) {${asAscii(code)}\n})\n// ${digest}`;
  const filename = `${name}.bundle.js`;
  writeToDist(filename, source);
  const bytecode = command ? compileByRunning(name) : new Script(source, { filename }).createCachedData();
  writeToDist(`${name}.cache`, Buffer.concat([Buffer.from(digest), bytecode]));
  copyToDist(require.resolve('./launcher'), `${name}.js`);
}

module.exports = { writeProgram };
