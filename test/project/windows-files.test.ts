import { Sandbox } from '../cli/sandbox';

const code = (first = '') =>
  `#include <stdio.h>\nvoid f(long n) {${first}\nprintf("%d", n);\nprintf("%s", n);\n}\n`;

test('a size that is right on Windows is let pass in a file that may be for it', () => {
  const sandbox = new Sandbox({
    'os/win32/a.c': code(),
    'b.c': code('GetLastError();'),
    'c.c': code(),
    'd.c': `${code()}#ifdef _WIN32\nint g(void) { return GetLastError(); }\n#endif\n`,
  });
  expect(sandbox.places()).toEqual(['b.c:4', 'c.c:3', 'c.c:4', 'd.c:3', 'd.c:4', 'os/win32/a.c:4']);
});
