import { Sandbox } from '../../cli/sandbox';

const wrapper = (name) =>
  `void ${name}(const char *format, ...) {\n  va_list list;\n  va_start(list, format);\n  interpret(format, list);\n  va_end(list);\n}\n`;

test("a wrapper with the attribute is held to C's conversions, though its formatter cannot be read", () => {
  const sandbox = new Sandbox({
    'log.h': `__attribute__((format(printf, 1, 2))) void promised(const char *format, ...);
void unpromised(const char *format, ...);
`,
    'log.c': `#include <stdarg.h>
int kind_of(char letter);
static int interpret(const char *format, va_list list) {
  int total = 0;
  for (; *format; format++)
    if (*format == '%' && kind_of(*++format)) total += va_arg(list, int);
  return total;
}
${wrapper('promised')}${wrapper('unpromised')}`,
    'a.c': '#include "log.h"\nvoid f(int n) {\n  promised("%k", n);\n  unpromised("%k", n);\n}\n',
  });
  expect(sandbox.places()).toEqual(['a.c:3']);
});
