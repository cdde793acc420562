import { CLEAN, FAULT, Sandbox } from './sandbox';

describe('the format calls', () => {
  const code = '#include <stdio.h>\nvoid f(const char *s) {\n  printf("%s", s);\n  printf(s, 1);\n}\n';
  const sandbox = new Sandbox({ 'a.c': code, 'b.c': code });

  test('are counted in the summary, and --verbose says why some were not checked', () => {
    const { stdout, stderr } = sandbox.run(['--verbose', '--sarif=a.sarif']);
    expect(stdout).toContain('\n2 format calls checked, 2 not or only in part');
    expect(stderr).toContain(
      'not fully checked: 2 calls of `printf`, first at a.c:4: the format is not a constant\n',
    );
    expect(JSON.parse(sandbox.read('a.sarif')).runs[0].properties.formatCalls).toEqual({
      checked: 2,
      unchecked: 2,
    });
  });

  test('are counted in JSON, from the cache too', () => {
    const { summary } = JSON.parse(sandbox.run(['--format=json']).stdout);
    expect(summary.formatCalls).toEqual({ checked: 2, unchecked: 2 });
  });
});

test('a folder in which no file was checked gets a warning, unless the run is only a part', () => {
  const sandbox = Sandbox.repository({ 'src/a.c': CLEAN, 'docs/a.txt': '', 'lib/vendor/b.c': FAULT });
  const { status, stderr } = sandbox.run(['src', 'docs', 'lib']);
  expect([status, stderr.match(/no file was checked in \w+/g)]).toEqual([
    0,
    ['no file was checked in docs', 'no file was checked in lib'],
  ]);
  for (const part of ['--staged', '--shard=1/99']) expect(sandbox.run([part]).stderr).toBe('');
});

describe('a database', () => {
  const guarded = `#include <stdio.h>\n#ifdef ON\nvoid f(void) { printf("%s", 1); }\n#endif\n`;
  const entries = JSON.stringify([{ directory: '..', file: 'a.c', command: 'cc -DON a.c' }]);

  test('that is broken is passed over for the next with a warning, unless it was named', () => {
    const sandbox = new Sandbox({
      'a.c': guarded,
      'compile_commands.json': '',
      'build/compile_commands.json': entries.slice(0, -9),
      'build2/compile_commands.json': Buffer.from(`\ufeff${entries}`, 'utf16le'),
    });
    expect(sandbox.run(['--no-inactive-branches'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^strlint: warning: compile_commands.json: is empty; it is passed over\n.*build.*not valid JSON.*\n$/,
      ),
    });
    expect(sandbox.run(['-p', 'build']).status).toBe(2);
  });
});
