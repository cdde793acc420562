import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from '../cli/sandbox';

const FIXTURES = join(CHECKOUT, 'fixtures');

/** The rules' fixtures, as `[name, text]`: code that reaches every part of the analysis. */
export const CORPUS = readdirSync(FIXTURES, { recursive: true })
  .filter((name) => /\.(?:c|cpp)$/.test(name))
  .sort()
  .map((name) => [name.replace(/[/\\]/g, '-'), readFileSync(join(FIXTURES, name), 'utf8')]);

/** The JSON report of all the rules. */
export function reportOf(sandbox, args = []) {
  const { stdout, stderr } = sandbox.run(['--format=json', '--rules=all', '--no-cache', ...args], {
    maxBuffer: 1 << 28,
  });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

export const briefly = ({ ruleId, location }) => `${location.path}:${location.line} ${ruleId}`;
