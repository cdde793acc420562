#include <string.h>

const char *colour = "\x1B4";
const char *pattern = "\d+";
const char *path = "C:\temp\new.txt";
const char *question = "what??!";
const char *const directions[] = {
  "north",
  "south"
  "east",
  "west",
};
const char *advice = "the file could not be opened because"
                     "it does not exist";
// strlint-disable unknown-escape
const char *digits = "\d\d";
// strlint-enable

int literals(const char *text) {
  char small[4];
  char *writable = "fixed";
  writable[0] = 'F';
  strcpy(small, "too long");
  if (text == "yes") return 1;
  return strncmp(text, "prefix", 5) + strncmp(text, "key=", sizeof(text));
}
