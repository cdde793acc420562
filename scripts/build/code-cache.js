const { createHash } = require('node:crypto');
const { setFlagsFromString } = require('node:v8');
const { Script } = require('node:vm');
const { copyToDist, writeToDist } = require('./files');

/** Bytecode for every function, not only the outermost. V8 accepts it only under the flags it was saved with. */
function compileEagerly(source, filename) {
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** Writes the three files of a program that starts fast: see launcher.js. */
function writeProgram(name, code) {
  const digest = createHash('sha256').update(code).digest('hex');
  const source = `(function (exports, require, module, __filename, __dirname) {${code}\n})\n// ${digest}`;
  const filename = `${name}.bundle.js`;
  writeToDist(filename, source);
  writeToDist(`${name}.cache`, Buffer.concat([Buffer.from(digest), compileEagerly(source, filename)]));
  copyToDist(require.resolve('./launcher'), `${name}.js`);
}

module.exports = { writeProgram };
