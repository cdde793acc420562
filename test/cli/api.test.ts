import { execFileSync } from 'node:child_process';
import { CHECKOUT, ENV, FAULT, Sandbox } from './sandbox';

/** Evaluates an expression against the built package, as a program that depends on it would. */
function evaluate(sandbox, expression) {
  const script = `const { lintFiles, lintText, UsageError } = require(process.argv[1]), cwd = process.argv[2];
    ${expression}.then((value) => console.log(JSON.stringify(value)));`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script, CHECKOUT, sandbox.root], { env: ENV }));
}

test('lintFiles gives the findings with absolute paths', () => {
  const sandbox = new Sandbox({ 'src/a.c': FAULT });
  expect(evaluate(sandbox, `lintFiles(['src'], { cwd })`)).toMatchObject({
    failed: true,
    files: [sandbox.path('src/a.c')],
    findings: [{ ruleId: 'hex-escape-overrun', location: { path: sandbox.path('src/a.c'), line: 1 } }],
  });
});

test('lintText takes text as decoded, whatever the configured encoding', () => {
  const sandbox = new Sandbox({ '.strlint.json': { encoding: 'windows-1252' } });
  const text = `/* 日本 */ ${FAULT}`;
  const { findings } = evaluate(sandbox, `lintText(${JSON.stringify(text)}, { cwd, filename: 'a.cpp' })`);
  expect(findings).toMatchObject([{ location: { start: text.indexOf('\\x') } }]);
});

test('a bad option rejects with a UsageError', () => {
  const call = `lintFiles([], { cwd, compilerFlags: ['-O2'] }).catch((error) => error instanceof UsageError && error.message)`;
  expect(evaluate(new Sandbox(), call)).toBe('unknown compiler flag "-O2"');
});

test('an unknown option, or an argument of the wrong type, is refused before anything is written', () => {
  const problems = {
    "lintFiles([], { cwd, fix: 'none' })": 'the option fix must be "safe" or "unsafe"',
    'lintFiles([], { cwd, tragets: [] })': 'unknown option "tragets"; did you mean "targets"?',
    "lintFiles([], { cwd, inactiveBranches: 'no' })": 'the option inactiveBranches must be true or false',
    "lintFiles([], { cwd, rules: 'all' })": 'the option rules must be a list of strings',
    "lintFiles('a.c', { cwd })": 'the paths must be a list of strings',
    'lintFiles([], null)': 'the options must be an object',
    'lintText(7, { cwd })': 'the text must be a string or a Uint8Array',
    "lintText('', { cwd, filename: 7 })": 'the option filename must be a string',
  };
  const sandbox = new Sandbox({ 'a.c': FAULT });
  const calls = `[${Object.keys(problems)}].map((call) => call.catch((error) => error instanceof UsageError && error.message))`;
  expect(evaluate(sandbox, `Promise.all(${calls})`)).toEqual(Object.values(problems));
  expect(sandbox.read('a.c')).toBe(FAULT);
});
