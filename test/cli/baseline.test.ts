import { rmSync } from 'node:fs';
import { CLEAN, fault, Sandbox } from './sandbox';

function recorded() {
  const sandbox = Sandbox.repository({ 'a.c': fault('a'), 'b.c': fault('b'), 'h.h': fault('h') });
  expect(sandbox.run(['--write-baseline', 'base'])).toMatchObject({
    status: 0,
    stderr: 'strlint: recorded 3 findings in base\n',
  });
  return sandbox;
}

function entries(sandbox) {
  const lines = sandbox.read('base').trim().split('\n');
  return lines.slice(1).map((line) => JSON.parse(line).path);
}

test('only new findings are reported, after moves, reindenting and renames', () => {
  const sandbox = recorded();
  sandbox.write({ 'a.c': `${CLEAN}\n    ${fault('a')}${fault('fresh')}` }).git('mv', 'b.c', 'moved.c');
  expect(sandbox.places(['--baseline', 'base'])).toEqual(['a.c:4']);
  expect(sandbox.write({ '.strlint.json': { baseline: 'base' } }).places()).toEqual(['a.c:4']);
});

test('pruning drops what is fixed or gone, and adds nothing', () => {
  const sandbox = recorded().write({ 'a.c': CLEAN, 'c.c': fault('c') });
  rmSync(sandbox.path('b.c'));
  expect(sandbox.run(['--baseline=base']).stderr).toContain('base has 2 stale entries');
  expect(sandbox.places(['--baseline=base', '--prune-baseline'])).toEqual(['c.c:1']);
  expect(entries(sandbox)).toEqual(['h.h']);
});

test('a partial run keeps the entries that it cannot judge', () => {
  const sandbox = recorded().write({ 'a.c': CLEAN, 'c.c': fault('c') });
  sandbox.git('mv', 'b.c', 'moved.c');
  sandbox.run(['--baseline=base', '--prune-baseline', '--disable=hex-escape-overrun']);
  expect(entries(sandbox)).toEqual(['a.c', 'b.c', 'h.h']);
  sandbox.run(['--baseline=base', '--prune-baseline', 'a.c']);
  expect(entries(sandbox)).toEqual(['b.c', 'h.h']);
  sandbox.run(['--write-baseline=base', 'c.c']);
  expect(entries(sandbox)).toEqual(['b.c', 'c.c', 'h.h']);
});
