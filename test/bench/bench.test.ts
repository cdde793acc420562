import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { findCallSites } from '../../bench/call-sites';
import { compareFindings } from '../../bench/diff';
import { FAULT_KINDS, faultsFor, plant } from '../../bench/faults';
import { gccDiagnostics, unmuteFormatWarnings } from '../../bench/gcc-diagnostics';
import { copyProject, loadProject } from '../../bench/project';
import { Random } from '../../bench/random';
import { packagePath } from '../../src/source/package-root';
import { Sample, useTemporaryFolder } from '../report/samples';

const path = useTemporaryFolder();
const withGcc = spawnSync('g++', ['--version']).status === 0 ? test : test.skip;

test.each([
  ['f("%d and %%", a);', [[1, 1, 'd']]],
  ['void g() {\n die(_("%s" "%lu"),\n a, h(b, c));\n}', [[2, 3, 'su']]],
  ['if (x &&\n check(\n f("%s", a)))', [[2, 3, 's']]],
  ['f("%d", a); f("%s", b);', [[1, 1, 'd']]],
  ['#define L \\\n f("%d", a)\n// f("%d", a)\nputs("%d"); char *t[] = { "%d", 0 };', []],
])('the calls in %j', (text, expected) => {
  const sites = findCallSites(text);
  expect(
    sites.map((site) => [
      site.firstLine,
      site.lastLine,
      site.directives.map((each) => each.conversion).join(''),
    ]),
  ).toEqual(expected);
});

withGcc('gcc confirms every kind of fault, on the lines of the call', async () => {
  const text = `#pragma GCC diagnostic ignored "-Wformat"
extern "C" int printf(const char *, ...);
struct Text { const char *c_str(); };
void f(int n, Text s) {
  printf("%d %s",
         n, s.c_str());
}
`;
  const faults = faultsFor(findCallSites(text)[0], text, new Random(1));
  expect(faults.map((fault) => fault.kind).sort()).toEqual([...FAULT_KINDS].sort());
  for (const fault of faults) {
    writeFileSync(path('a.cpp'), plant(text, [fault]));
    unmuteFormatWarnings(path());
    const [first] = await gccDiagnostics({ file: path('a.cpp'), directory: path(), flags: [] });
    expect({ kind: fault.kind, ...first }).toMatchObject({ isError: false, line: 5 });
  }
});

test("a project's copy has its own flags, and nothing that configures strlint", () => {
  mkdirSync(path('p'));
  writeFileSync(path('p', 'a.c'), 'int a;');
  const command = `ccache cc -I${path('p')} -I${path('p2')} -DX="a b" -Werror -MD -MF a.d -o a.o -c a.c`;
  writeFileSync(
    path('p', 'compile_commands.json'),
    JSON.stringify([{ directory: path('p'), file: 'a.c', command }]),
  );
  expect(copyProject(loadProject(path('p'), path('p')), path('copy')).compilations).toEqual([
    {
      file: path('copy', 'a.c'),
      directory: path('copy'),
      flags: [`-I${path('copy')}`, `-I${path('p2')}`, '-DX=a b'],
    },
  ]);
  expect(readdirSync(path('copy'))).toEqual(['a.c']);
  expect(readFileSync(path('copy', 'a.c'), 'utf8')).toBe('int a;');
});

test('diff tells removed, added and reworded findings apart', () => {
  const [same, removed, added, old] = new Sample({ 'a.c': 'BAD BAD BAD BAD' }).findings();
  const reworded = { ...old, message: 'other words' };
  expect(compareFindings([same, removed, old], [same, added, reworded])).toEqual({
    removed: [removed],
    added: [added],
    reworded: [reworded],
  });
});

test.each([
  [[], /^usage:/],
  [['recall'], /^the project's path is required/],
  [['speed', '.'], /^--database is required/],
  [['scaling', '--runs', '0'], /^--runs takes a positive/],
])('bad usage %j gets a message', (args, message) => {
  const outcome = spawnSync(process.execPath, [packagePath('bench', 'run.js'), ...args], {
    encoding: 'utf8',
  });
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
