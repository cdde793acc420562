#include "SEGGER_RTT.h"

void report(const char *name, uint8_t level)
{
    SEGGER_RTT_printf(0, "%s at %s\n", name, level); // type-mismatch
    SEGGER_RTT_printf(0, "%s at %u\n", name, level);
    SEGGER_RTT_printf(0, "%f\n", level / 2.0); // invalid
    SEGGER_RTT_printf(0, "%-4lu %.*s\n", 1UL, 3, name);
    SEGGER_RTT_WriteString(0, "100% done");
}
