import { parse } from 'jsonc-parser';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { LINT_OPTIONS } from '../../src/cli/options';
import { CHECKOUT, CLEAN, FAULT, Sandbox } from './sandbox';

const project = new Sandbox({ 'bad.c': FAULT, 'good.c': CLEAN, 'broken.json': '[{"file":' });

test.each([
  ['--fromat sarif', 'unknown option --fromat; did you mean --format?'],
  ['-Wall', 'unknown option -Wall'],
  ['--no-format', 'unknown option --no-format'],
  ['--fix=yes', '--fix takes no value'],
  ['--sarif --fix', '--sarif needs a value'],
  ['-I', '-I needs a value'],
  ['-D=1', '"=1" does not start with a macro name'],
  ['--rules hex-escape-overun', 'unknown rule "hex-escape-overun"; did you mean "hex-escape-overrun"?'],
  ['--target windows', 'unknown target "windows"; did you mean "windows-x64"?'],
  ['--format sarfi', 'unknown format "sarfi"; did you mean "sarif"?'],
  ['--encoding ebcdic', 'unknown encoding "ebcdic"'],
  ['--fail-on errors', 'unknown level "errors"; did you mean "error"?'],
  ['-std=c13', 'unknown standard "c13"'],
  ['-x fortran', 'unknown language "fortran"'],
  ['-j0', '--jobs needs a whole number'],
  ['--shard 3/2', '--shard needs I/N'],
  ['absent.c', 'absent.c: no such file or folder'],
  ['-p broken.json', 'broken.json: is not valid JSON'],
  ['-p .', 'holds no compile_commands.json'],
  ['--config absent.json', 'absent.json: cannot be read'],
  ['--compiler ./absent-cc', '--compiler ./absent-cc: cannot be run'],
  ['--sarif bad.c good.c', 'a report cannot go to a C or C++ file'],
  ['--write-baseline bad.c', 'is not a strlint baseline'],
  ['--prune-baseline', '--prune-baseline needs --baseline'],
  ['--staged', '--staged needs a git repository'],
  ['--since HEAD', '--since needs a git repository'],
  ['--fix -', 'fixes cannot be applied to standard input'],
  ['- good.c', 'standard input cannot be combined with paths'],
  ['explain', 'usage: strlint explain <rule>'],
  ['explain hex-escape', 'did you mean "hex-escape-overrun"?'],
  ['rules -DX', 'unknown option -DX'],
  ['preprocess .', '.: is a folder'],
  ['preprocess bad.c -o bad.c', 'bad.c: is the input file'],
])('strlint %s gets one line and exit 2', (args, message) => {
  const { status, stdout, stderr } = project.run(args.split(' '));
  expect(stderr).toMatch(/^strlint: .*\n$/);
  expect(stderr).toContain(message);
  expect([status, stdout, project.read('bad.c')]).toEqual([2, '', FAULT]);
});

test('the exit code follows the findings and --fail-on', () => {
  expect(project.run(['good.c'])).toMatchObject({ status: 0, stderr: '' });
  expect(project.run()).toMatchObject({ status: 1, stdout: expect.stringContaining('bad.c:1:'), stderr: '' });
  expect(project.run(['--fail-on', 'error']).status).toBe(1);
  expect(project.run(['--fail-on', 'never']).status).toBe(0);
});

test('--version prints the version', () => {
  expect(project.run(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('the help and the manual name every option', () => {
  const help = project.run(['--help']).stdout;
  const manual = readFileSync(join(CHECKOUT, 'docs/command-line.md'), 'utf8');
  for (const [name, { alias }] of Object.entries(LINT_OPTIONS)) {
    expect(help).toContain(`--${name} `);
    expect(manual).toMatch(new RegExp(`\`(--(no-)?${name}|-${alias})[ \`]`));
  }
  expect(project.run(['preprocess', '-h']).stdout).toMatch(/^strlint preprocess <file>[^]*-P /);
});

test('rules and explain describe the rules', () => {
  expect(project.run(['rules']).stdout).toMatch(/hex-escape-overrun +error/);
  expect(project.run(['explain', 'hex-escape-overrun']).stdout).toMatch(/^hex-escape-overrun[^]*Wrong:/);
});

test('a folder with the name of a command can be linted', () => {
  const sandbox = new Sandbox({ 'rules/a.c': FAULT, '-dash.c': FAULT });
  expect(sandbox.places(['--', 'rules', '-dash.c'])).toEqual(['-dash.c:1', 'rules/a.c:1']);
});

test('init writes a starter that is accepted, and never overwrites one', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  expect(sandbox.run(['init']).status).toBe(0);
  expect(parse(sandbox.read('.strlint.json')).version).toBe(1);
  expect(sandbox.places()).toEqual(['a.c:1']);
  sandbox.write({ '.strlint.json': '{}' });
  expect(sandbox.run(['init']).status).toBe(2);
  expect(sandbox.read('.strlint.json')).toBe('{}');
});
