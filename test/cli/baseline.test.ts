import { rmSync } from 'node:fs';
import { CLEAN, FAULT, fault, Sandbox } from './sandbox';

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

test('an entry that other options recorded stays until they judge it, or its line is gone', () => {
  const code = (type) =>
    `#include <stdio.h>\ntypedef ${type} count;\nvoid f(count n) { printf("%lu", n); }\n`;
  const sandbox = new Sandbox({ 'a.c': code('size_t'), 'b.c': code('size_t') });
  const prune = (...args) => sandbox.run(['--baseline=base', '--prune-baseline', ...args]).stderr;
  sandbox.run(['--write-baseline=base', '--target=windows-x64']);
  sandbox.write({ 'a.c': code('unsigned long'), 'b.c': CLEAN });
  expect(prune()).toContain('removed 1 stale entry from base, and kept 1 recorded with other options');
  expect(entries(sandbox)).toEqual(['a.c']);
  prune('--target=windows-x64');
  expect(entries(sandbox)).toEqual([]);
});

test('a file outside a sparse checkout is neither deleted nor renamed', () => {
  const sandbox = Sandbox.repository({ 'in/a.c': fault('a'), 'out/b.c': FAULT });
  sandbox.run(['--write-baseline=base']);
  sandbox.commit().git('sparse-checkout', 'set', 'in');
  sandbox.write({ 'in/a.c': FAULT });
  expect(sandbox.places(['--baseline=base', '--prune-baseline'])).toEqual(['in/a.c:1']);
  expect(entries(sandbox)).toEqual(['out/b.c']);
});
