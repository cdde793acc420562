// Copied to dist/NAME.js. Runs NAME.bundle.js with the bytecode in NAME.cache, which saves compiling it.
// Another version of Node rejects the bytecode and compiles as usual.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const DIGEST_LENGTH = 64;
const stem = __filename.slice(0, -'.js'.length);
const filename = `${stem}.bundle.js`;
const source = readFileSync(filename, 'latin1');

/** V8 compares only the source's length, so both files carry the source's digest. */
function readBytecode() {
  try {
    const cache = readFileSync(`${stem}.cache`);
    const digest = cache.toString('latin1', 0, DIGEST_LENGTH);
    return source.endsWith(digest) ? cache.subarray(DIGEST_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

const run = new Script(source, { filename, cachedData: readBytecode() }).runInThisContext();
run(exports, require, module, __filename, __dirname);
