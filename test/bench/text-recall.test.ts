import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { plant } from '../../bench/faults';
import { Random } from '../../bench/random';
import { chainFaultsIn } from '../../bench/text-recall/arg-chains';
import { withoutDeadCode } from '../../bench/text-recall/dead-code';
import { grossFaultsIn } from '../../bench/text-recall/gross-faults';
import { packagePath } from '../../src/source/package-root';
import { useTemporaryFolder } from '../report/samples';

const path = useTemporaryFolder();

function plantings(find, text) {
  const random = new Random(1);
  const faults = Array.from({ length: 30 }, () => find(text, random)).flat();
  return [...new Set(faults.map((fault) => plant(text, [fault])))].sort();
}

test.each([
  ['f(1, "%V %02lu", a, b);', ['f(1, "%V %s %02lu", a, b);', 'f(1, "%V %s", a, b);']],
  ['f("%s: %m", a);', ['f("%d: %m", a);', 'f("%s %s: %m", a);']],
  ['f("%.*s", n, a);', ['f("%s %.*s", n, a);']],
  ['strftime(b, n, "%Y-%d", t);', []],
  ['run("up %iface% now", a, b);', []],
])('the faults for %s', (text, expected) => {
  expect(plantings(grossFaultsIn, text)).toEqual(expected);
});

test.each([
  [
    'tr("%2 %1").arg(f(a, b)).arg(c)',
    ['tr("%2 %3 %1").arg(f(a, b)).arg(c)', 'tr("? %1").arg(f(a, b)).arg(c)'],
  ],
  ['tr("%1 %1").arg(a)', ['tr("%1 %2 %1").arg(a)']],
  ['tr("%1 %2").arg(a)', []],
])('the faults for %s', (text, expected) => {
  expect(plantings(chainFaultsIn, text)).toEqual(expected);
});

test('only what #if 0 holds is dead', () => {
  const text = 'a\n#if 0\nb\n#ifdef X\nc\n#else\nd\n#endif\n#else\ne\n#endif\n#if 0 || Y\nf\n#endif';
  const live = withoutDeadCode(text);
  expect(live.match(/^\w$/gm)).toEqual(['a', 'e', 'f']);
  expect(live).toHaveLength(text.length);
});

test('a run tells found from missed, and leaves the project as it was', () => {
  const text =
    '#include <stdio.h>\nvoid keep(const char *, int);\nvoid f(int n) {\nprintf("%d", n);\nkeep("%d", n);\n}\n';
  writeFileSync(path('a.c'), text);
  const { stdout } = spawnSync(
    process.execPath,
    [packagePath('bench', 'run.js'), 'recall', path(), '--verbose'],
    {
      encoding: 'utf8',
    },
  );
  expect(stdout.match(/^\w+ a\.c:\d/gm)).toEqual(['found a.c:4', 'missed a.c:5']);
  expect(readFileSync(path('a.c'), 'utf8')).toBe(text);
});
