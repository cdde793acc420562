#include <sqlite3.h>
#include <stdarg.h>
#include <stddef.h>

static char *query(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = sqlite3_vmprintf(format, values);
    va_end(values);
    return text;
}

void build(sqlite3 *db, char *text, size_t size, int count)
{
    sqlite3_mprintf("%d", sqlite3_last_insert_rowid(db)); // type-mismatch
    sqlite3_mprintf("%,lld, %r", sqlite3_last_insert_rowid(db), count);
    sqlite3_mprintf("%zu", size); // type-mismatch
    sqlite3_mprintf("%hd", count); // invalid
    sqlite3_snprintf(64, text, "'%q' = %Q", "a"); // argument-count
    sqlite3_snprintf(64, text, "'%q' = %Q, \"%w\"", "a", NULL, "b");
    query("%Q", count); // type-mismatch
    query("%Q", text);
}
