// npm runs this after `npm ci`, before `npm pack`, and when it installs from a git URL.
const { execFileSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { fromRoot } = require('./build/files');

function runNode(...args) {
  execFileSync(process.execPath, args, { cwd: fromRoot(), stdio: ['ignore', 2, 2] });
}

// A global install from a git URL runs `prepare` without installing the development dependencies.
if (!existsSync(fromRoot('node_modules', 'esbuild'))) {
  const flags = ['--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--prefix', '.'];
  runNode(process.env.npm_execpath, 'ci', ...flags);
}
runNode(fromRoot('scripts', 'build.js'), '--types');
