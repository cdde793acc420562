/** Fault-free C that grows along one dimension. Each generator maps file names to their text. */
type Generator = (size: number) => Map<string, string>;

const INCLUDES = '#include <stdio.h>\n#include <string.h>\n';

const HEADER = `${INCLUDES}
#define LOG(format, ...) fprintf(stderr, "log: " format "\\n", __VA_ARGS__)
struct item { const char *name; int count; unsigned long size; };
`;

export const GENERATORS = {
  files: (size) =>
    new Map([
      ['common.h', `#ifndef COMMON_H\n#define COMMON_H\n${HEADER}#endif\n`],
      ...times(size, (file): [string, string] => [
        `part${Math.floor(file / 50)}/unit${file}.c`,
        `#include "../common.h"\n${lines(10, (index) => smallFunction(`${file}_${index}`))}`,
      ]),
    ]),
  file: (size) => single(lines(size * 10, (index) => smallFunction(String(index)))),
  function: (size) =>
    single(
      `void long_one(struct item *item) {\n  char buffer[64];\n  const char *label = "";\n${lines(size * 10, statements)}}\n`,
    ),
  text: (size) =>
    single(
      `void page(const struct item *item) {\n  static char head[1 << 22], body[1 << 22];\n  char *end = body;\n  head[0] = 0;\n${lines(size * 2, appends)}}\n`,
    ),
  initialiser: (size) =>
    single(
      `const struct item table[] = {\n${lines(size * 100, (index) => `  { "entry ${index}", ${index}, 0 },\n`)}};\n`,
    ),
} satisfies Record<string, Generator>;

function smallFunction(name: string): string {
  return `void show_${name}(struct item *item) {\n  char buffer[64];\n  const char *label = "${name}";\n${statements(0)}}\n`;
}

function statements(index: number): string {
  return `  if (item->count > ${index}) label = "over ${index}";
  snprintf(buffer, sizeof buffer, "%s: %lu", label, item->size);
  if (strcmp(buffer, "case ${index}") == 0) LOG("%s has %d", item->name, item->count);
`;
}

function appends(index: number): string {
  return `  strcat(head, "<th>${index}</th>");\n  end += sprintf(end, "<td>%d</td>", item[${index}].count);\n`;
}

function single(code: string): Map<string, string> {
  return new Map([['main.c', HEADER + code]]);
}

function lines(count: number, line: (index: number) => string): string {
  return times(count, line).join('');
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
