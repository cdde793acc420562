import type { Grammar } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';

/** `%m` is the text for `errno` on every platform. */
const grammar: Grammar = {
  name: 'PostgreSQL',
  extendsC: true,
  lacks: ['n'],
  conversions: { m: { takes: [] } },
};

export const POSTGRESQL: Sdk = {
  name: 'PostgreSQL',
  header: 'postgres.h',
  headers: /^(?:postgres(?:_fe)?|pqexpbuffer|utils\/elog|lib\/stringinfo)\.h$/,
  signs: 'ereport PG_FUNCTION_ARGS PG_MODULE_MAGIC appendStringInfo',
  formats: [
    {
      names: 'err{msg,detail,hint}{,_internal} errdetail_log errcontext{,_msg} psprintf',
      format: 1,
      grammar,
    },
    { names: 'pg_log_{error,warning,info,debug}{,_detail,_hint} pg_fatal', format: 1, grammar },
    { names: 'elog appendStringInfo {append,printf}PQExpBuffer', format: 2, grammar },
    { names: 'err{msg,detail,detail_log,hint}_plural', format: 2, values: 4, grammar },
    { names: 'pg_snprintf', format: 3, grammar },
  ],
  model: `
    #include <inttypes.h>
    #include <stdbool.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #define pg_attribute_printf(at, first) __attribute__((format(printf, at, first)))
    #define INT64_FORMAT "%" PRId64
    #define UINT64_FORMAT "%" PRIu64
    #define LSN_FORMAT_ARGS(lsn) ((uint32)((lsn) >> 32)), ((uint32)(lsn))
    #define PG_FUNCTION_ARGS struct FunctionCallInfoBaseData *fcinfo
    typedef int16_t int16, AttrNumber;
    typedef uint8_t uint8;
    typedef uint16_t uint16;
    typedef int32_t int32;
    typedef uint32_t uint32, TransactionId, BlockNumber;
    typedef int64_t int64, Timestamp, TimestampTz;
    typedef uint64_t uint64, XLogRecPtr;
    typedef unsigned int Oid, Index;
    typedef size_t Size;
    typedef uintptr_t Datum;
    typedef float float4;
    typedef double float8;
    typedef struct varlena text;
    typedef struct StringInfoData { char *data; int len, maxlen, cursor; } StringInfoData, *StringInfo;
    extern uint64 SPI_processed;
    int32 PG_GETARG_INT32(int);
    int64 PG_GETARG_INT64(int);
    char *pstrdup(const char *), *psprintf(const char *, ...), *text_to_cstring(const text *), *get_rel_name(Oid);
  `,
};
