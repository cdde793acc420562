import { fault, Sandbox } from './sandbox';

const HEADER = `#include <stdio.h>
#define SHOW(name) printf("%d", name)
#define LOG(...) printf(__VA_ARGS__)
#define TOTAL 2 + 3
#define IS_YES(s) (s == "yes")
#define NAME "name"
`;

/** The statements start on line 3. */
const using = (...statements) =>
  `#include "m.h"\nvoid f(char *a, char *b, int n) {\n${statements.join('\n')}\n}\n`;

/** Each finding as its place, then those of its other uses. */
function folded(sandbox, ...args) {
  const { findings } = JSON.parse(sandbox.run(['--format=json', ...args]).stdout);
  return findings.map((finding) =>
    [finding, ...finding.related.slice(finding.related.length - (finding.otherUses ?? 0))]
      .map(({ location }) => `${location.path}:${location.line}`)
      .join(' '),
  );
}

test("a macro's mistake is one finding, and the mistakes of its users are not", () => {
  const thrice = (statement) => using(statement, statement, statement);
  const sandbox = new Sandbox({
    'm.h': HEADER,
    'a.c': using('SHOW(a);', 'SHOW(b);'),
    'b.c': using('SHOW(a);'),
    'compare.c': using('n = IS_YES(a);', 'n = IS_YES(a);'),
    'log.c': thrice('LOG("%d", a);'),
    'sum.c': using('n = n * TOTAL;', 'n = TOTAL * n;', 'n = 9 / TOTAL;'),
    'write.c': thrice('a = NAME; a[n] = 0;'),
  });
  expect(folded(sandbox)).toEqual([
    'a.c:3 a.c:4 b.c:3',
    'compare.c:3 compare.c:4',
    ...['log.c:3', 'log.c:4', 'log.c:5'],
    'sum.c:3 sum.c:4 sum.c:5',
    ...['write.c:3', 'write.c:4', 'write.c:5'],
  ]);
});

test('two uses are one finding only if they differ in no more than names', () => {
  const sandbox = new Sandbox({
    'm.h': HEADER,
    'a.c': using('SHOW(a);', 'SHOW(b);'),
    'b.c': using('SHOW(a);', 'SHOW(0.5);'),
  });
  expect([folded(sandbox, 'a.c'), folded(sandbox, 'b.c')]).toEqual([['a.c:3 a.c:4'], ['b.c:3', 'b.c:4']]);
});

describe('with uses in many files', () => {
  const names = ['a.c', 'b.c', 'c.c', 'd.c', 'e.c', 'f.c'];
  const sandbox = new Sandbox({
    'm.h': HEADER,
    ...Object.fromEntries(names.map((name) => [name, using('SHOW(a);')])),
    'a.c': using('SHOW(a); // strlint-disable-line'),
  });

  test('comments, patterns and the baseline take single uses out', () => {
    sandbox.run(['--write-baseline=base', 'b.c']);
    expect(folded(sandbox, '--baseline=base', '--exclude=e.c')).toEqual(['c.c:3 d.c:3 f.c:3']);
  });

  test('merged shards give the log of a whole run, which merging again leaves alone', () => {
    for (const index of [1, 2, 3]) sandbox.run([`--shard=${index}/3`, `--sarif=${index}.sarif`]);
    sandbox.run(['--sarif=whole.sarif', '--no-cache']);
    const whole = sandbox.read('whole.sarif');
    expect(JSON.parse(whole).runs[0].results).toMatchObject([{ properties: { otherUses: 4 } }]);
    expect(sandbox.run(['merge', '3.sarif', '1.sarif', '2.sarif', '1.sarif']).stdout).toBe(whole);
    expect(sandbox.run(['merge', 'whole.sarif']).stdout).toBe(whole);
  });

  test.each(['text', 'gcc', 'github', 'gitlab', 'junit', 'checkstyle', 'html'])(
    '%s names every use',
    (format) => {
      const { stdout } = sandbox.run([`--format=${format}`]);
      expect(stdout).toMatch(/same (mistake shows at 4 other uses|at this use)/);
      for (const name of names.slice(2)) expect(stdout).toContain(`${name}:3`);
    },
  );
});

test('text shows twenty findings of a rule and counts the rest, and the other formats show all', () => {
  const many = Array.from({ length: 23 }, (_, index) => fault(`s${index}`)).join('');
  const sandbox = new Sandbox({ 'a.c': many, 'b.c': 'const char *s = "\\q";\n' });
  const shown = (...args) => sandbox.run(args).stdout.match(/^error\[hex/gm).length;
  expect([shown(), shown('--max-per-rule=2'), shown('--max-per-rule=0')]).toEqual([20, 2, 23]);
  expect(sandbox.run().stdout).toContain(
    '23  hex-escape-overrun (3 not shown: --max-per-rule 0 shows all)\n 1  unknown-escape\n\nChecked 2 files: 23 errors and 1 warning.',
  );
  expect(sandbox.places()).toHaveLength(24);
  expect(sandbox.run(['--max-per-rule=many']).status).toBe(2);
});
