import { FAULT, fault, Sandbox } from './sandbox';

const MIXED = `${FAULT}const char *const names[] = {\n  "north",\n  "south"\n  "east",\n  "west",\n};\n`;

test('fixing rewrites the file and reports what remains', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  expect(sandbox.run(['--fix-unsafe'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 fixed'),
  });
  expect(sandbox.read('a.c')).not.toBe(FAULT);
  expect(sandbox.places()).toEqual([]);
});

test('--fix applies only the safe fixes', () => {
  const sandbox = new Sandbox({ 'a.c': MIXED });
  const fixes = () => JSON.parse(sandbox.run(['--format=json']).stdout).findings.map(({ fix }) => fix.safe);
  expect(fixes().sort()).toEqual([false, true]);
  expect(sandbox.run(['--fix']).status).toBe(1);
  expect(fixes()).toEqual([false]);
});

test('--diff changes nothing, and its patch does what fixing does', () => {
  const [patched, fixed] = [Sandbox.repository({ 'a b.c': FAULT }), new Sandbox({ 'a b.c': FAULT })];
  const { status, stdout } = patched.run(['--fix-unsafe', '--diff']);
  expect([status, patched.read('a b.c')]).toEqual([1, FAULT]);
  patched.write({ 'fix.patch': stdout }).git('apply', 'fix.patch');
  fixed.run(['--fix-unsafe']);
  expect(patched.read('a b.c')).toBe(fixed.read('a b.c'));
});

test('what the baseline excuses is not fixed', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  sandbox.run(['--write-baseline=base']);
  sandbox.write({ 'a.c': FAULT + fault('fresh') });
  expect(sandbox.run(['--baseline=base', '--fix-unsafe']).status).toBe(0);
  expect(sandbox.places()).toEqual(['a.c:1']);
});
