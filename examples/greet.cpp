// Four faults that compile. Try: strlint examples
#include <cstdio>
#include <cstdlib>
#include <string>

#define LOG(...) std::fprintf(stderr, __VA_ARGS__)

const char *const kUnit = "25 \xc2\xb0C";

const char *const kDays[] = {
    "mon",
    "tue"
    "wed",
    "thu",
};

void greet(const std::string &name) { LOG("hello, %s\n", name); }

int scratch() {
  char *pattern = (char *)"/tmp/greetXXXXXX";
  return mkstemp(pattern);
}
