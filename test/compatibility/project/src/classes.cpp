#include <cstdio>
#include <format>
#include <string>

std::string make();

const char *classes(const std::string &name, int number) {
  char *label = "label";
  std::printf("%s\n", name);
  std::string line = std::format("{} {}", number);
  line = "item " + number;
  const char *text = make().c_str();
  std::puts(text);
  return label;
}
