#include <string>
#include "absl/strings/str_format.h"
#include "absl/strings/substitute.h"

void label(std::string &out, const std::string &pier, long long tonnes, double depth)
{
    out = absl::StrFormat("%d", pier); // type-mismatch
    out = absl::StrFormat("%d", depth); // type-mismatch
    out = absl::StrFormat("%s: %d t, %f, %hhu", pier, tonnes, tonnes, tonnes);
    absl::StrAppendFormat(&out, "%s %s", pier); // argument-count
    absl::StrAppendFormat(&out, "%2$s %1$v", depth, pier);
    out = absl::Substitute("$0 and $2", pier, tonnes); // argument-count
    out = absl::Substitute("$0", pier, tonnes); // argument-count
    out = absl::Substitute("$0 costs $x", pier); // invalid
    out = absl::Substitute("$1, $0, $1: 100% of $$", pier, tonnes);
    out = absl::Substitute("pier %s", pier); // wrong-family
    out = absl::Substitute(pier);
}
