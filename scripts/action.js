// The GitHub action's lint step. Its inputs arrive in the environment, and no shell ever reads them.
const { spawnSync } = require('node:child_process');
const { appendFileSync, statSync } = require('node:fs');

function lines(name) {
  const text = process.env[`STRLINT_${name}`] ?? '';
  return text.split('\n').flatMap((line) => line.trim() || []);
}

function modified(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs;
}

const [sarifFile = 'strlint.sarif'] = lines('SARIF_FILE');
const args = [
  '--format=github',
  ...lines('FAIL_ON').map((level) => `--fail-on=${level}`),
  ...lines('SINCE').map((revision) => `--since=${revision}`),
  ...lines('ARGS'),
  `--sarif=${sarifFile}`,
  '--',
  ...lines('PATHS'),
];
const before = modified(sarifFile);
const { status } = spawnSync(process.execPath, [require.resolve('../bin/strlint.js'), ...args], {
  stdio: 'inherit',
});
// After a usage error there is no new file, and uploading an old one would close or reopen alerts.
if (modified(sarifFile) !== before) appendFileSync(process.env.GITHUB_OUTPUT, `sarif-file=${sarifFile}\n`);
process.exitCode = status ?? 2;
