import { FAULT, Sandbox } from '../cli/sandbox';

/** Only C++ has this fault. */
const CPP_FAULT = '#include <string>\nconst char *f() { return std::string("a").c_str(); }\n';

test('sketches and CUDA files are found in a folder, and read as C++', () => {
  const sandbox = new Sandbox({ 'a.ino': CPP_FAULT, 'b.cu': CPP_FAULT, 'c.cuh': CPP_FAULT, 'd.pde': FAULT });
  expect(sandbox.places()).toEqual(['a.ino:2', 'b.cu:2', 'c.cuh:2']);
});

test('the extensions key adds files, in the working tree and in the index', () => {
  const sandbox = Sandbox.repository({ '.strlint.json': { extensions: { '.pde': 'c++', '.h.in': 'c' } } });
  sandbox.write({ 'src/a.pde': CPP_FAULT, 'b.h.in': FAULT, 'Makefile.in': FAULT }).git('add', '.');
  for (const args of [[], ['--staged'], ['--since=HEAD']])
    expect(sandbox.places(args)).toEqual(['b.h.in:1', 'src/a.pde:2']);
  expect(
    sandbox
      .commit()
      .write({ 'b.h.in': `\n${FAULT}` })
      .places(['--since=HEAD']),
  ).toEqual([]);
});

test.each([
  [{ pde: 'c++' }, 'write it with its dot'],
  [{ '.pde': 'java' }, 'unknown value'],
])('the extensions %j are refused', (extensions, message) => {
  const outcome = new Sandbox({ '.strlint.json': { extensions } }).run();
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
