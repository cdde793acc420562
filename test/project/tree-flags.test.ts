import { Sandbox } from '../cli/sandbox';

test("a kernel tree's files get what its build includes first, but for the host's tools", () => {
  const code = 'int printf(const char *, ...);\nvoid f(count n) { printf("%s", n); }\n';
  const sandbox = new Sandbox({
    'include/linux/kconfig.h': '',
    'include/linux/compiler_types.h': '#ifdef __KERNEL__\ntypedef int count;\n#endif\n',
    'fs/a.c': code,
    'tools/b.c': code,
  });
  expect(sandbox.places()).toEqual(['fs/a.c:2']);
});
