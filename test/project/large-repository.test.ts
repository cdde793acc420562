import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { Sandbox } from '../cli/sandbox';

const use = (header) => `#include <stdio.h>\n#include "${header}"\nvoid f(item i) { printf("%s", i); }\n`;

test('far folders are listed from the index, and near ones from the disk', () => {
  const sandbox = new Sandbox({
    'far/inc/tracked.h': 'typedef int item;\n',
    'far/inc/deleted.h': 'typedef int item;\n',
    'app/a.c': use('tracked.h'),
    'app/b.c': use('deleted.h'),
  });
  const git = (args, input) =>
    execFileSync('git', args, { cwd: sandbox.root, input, encoding: 'utf8', stdio: 'pipe' });
  git(['init', '-q']);
  git(['add', '.']);
  const blob = git(['hash-object', '-w', '--stdin'], '').trim();
  const filler = Array.from({ length: 20_000 }, (_, index) => `100644 ${blob}\tfar/data/${index}.txt\n`);
  git(['update-index', '--index-info'], filler.join(''));
  rmSync(sandbox.path('far/inc/deleted.h'));
  sandbox.write({ 'app/new.c': use('tracked.h') });
  expect(sandbox.places(['app'])).toEqual(['app/a.c:3', 'app/new.c:3']);
  expect(sandbox.run(['app']).status).toBe(1);
});
