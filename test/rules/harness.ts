import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lintText } from '../../src';
import { planFixes } from '../../src/engine/fixes/fixes';

export const FIXTURES = join(__dirname, '../../fixtures');

/** An empty project, so that no configuration or header around the checkout has a say. */
const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'strlint-rules-')));
afterAll(() => rmSync(cwd, { recursive: true }));

export async function run(text, filename, options = {}) {
  const result = await lintText(text, { cwd, filename, jobs: 1, cache: false, ...options });
  expect(result.failures).toEqual([]);
  return result;
}

export async function findingsIn(text, filename, options = {}) {
  return (await run(text, filename, options)).findings;
}

/** The text after one pass of all the fixes. */
export function fixedText({ findings, sources }) {
  const [patch] = planFixes(findings, sources, { unsafe: true });
  return (
    patch &&
    Buffer.from(patch.after)
      .toString()
      .replace(/^\uFEFF/, '')
  );
}

/** The first line may be `// flags: ...`, with `--target=NAME`, `--strict` and compiler flags. */
export function fixturesOf(rule) {
  return readdirSync(join(FIXTURES, rule.id))
    .filter((name) => /\.(?:c|cpp|po)$/.test(name))
    .map((name) => {
      const text = readFileSync(join(FIXTURES, rule.id, name), 'utf8');
      const flags = /^\/[/*] flags: ([^*\n]*)/.exec(text)?.[1].trim().split(/[ ]+/) ?? [];
      const target = /--target[ =](\S+)/.exec(flags.join(' '))?.[1];
      const compilerFlags = flags.filter((flag) => /^-[^-]/.test(flag));
      const options = {
        compilerFlags,
        targets: target && [target],
        rules: [rule.id],
        enable: flags.includes('--strict') ? ['strict'] : [],
      };
      return { name, text, options, expected: linesMatching(text, /(?:\/[/*]|#) expect\b/) };
    });
}

export function linesMatching(text, pattern) {
  return text.split('\n').flatMap((line, index) => (pattern.test(line) ? [index + 1] : []));
}

export const hasGcc = ['gcc', 'g++'].every((compiler) => spawnSync(compiler, ['--version']).status === 0);

/** Each as `line: message`. */
export function gccErrors(text, filename, flags = []) {
  const language = filename.endsWith('.c') ? ['-xc'] : ['-xc++', '-std=gnu++20'];
  const { stderr } = spawnSync('gcc', ['-fsyntax-only', '-w', ...language, ...flags, '-'], {
    input: text,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return [...stderr.matchAll(/^<stdin>:(\d+):\d+: (?:fatal )?error: (.*)/gm)].map(
    ([, line, message]) => `${line}: ${message}`,
  );
}
