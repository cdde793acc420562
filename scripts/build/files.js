const { mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

function fromRoot(...parts) {
  return join(__dirname, '..', '..', ...parts);
}

/** Atomic, so that a running strlint never reads half a file. */
function writeToDist(name, contents) {
  const path = fromRoot('dist', name);
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, contents);
  renameSync(temporary, path);
}

function copyToDist(source, name) {
  writeToDist(name, readFileSync(source));
}

module.exports = { copyToDist, fromRoot, writeToDist };
