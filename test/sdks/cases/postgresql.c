#include "postgres.h"

void check(Oid table, int64 rows, XLogRecPtr at, StringInfo text)
{
    elog(ERROR, "%d rows", rows); // type-mismatch
    elog(ERROR, INT64_FORMAT " rows at %X/%X: %m", rows, LSN_FORMAT_ARGS(at));
    ereport(ERROR, (errcode(ERRCODE_INTERNAL_ERROR), errmsg("table %s", table))); // type-mismatch
    ereport(ERROR, errmsg("table %u", table), errhint("%s", text->data));
    errmsg_plural("one row in %u", "rows in %u and %u", 2, table); // argument-count
    errmsg_plural("%d row", "%d rows", 2, 2);
}
