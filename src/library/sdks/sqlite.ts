import { each, type Grammar, INT, POINTER, TEXT } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';

const grammar: Grammar = {
  name: 'SQLite',
  extendsC: true,
  lacks: ['$', 'hh', 'h', 'j', 'z', 't', 'L', 'a', 'A', 'F', 'b', 'B', 'C', 'm'],
  flags: ',!',
  conversions: {
    ...each('q Q w z', { takes: [TEXT] }),
    r: { takes: [INT], sized: true },
    // SQLite's own source prints its tokens and tables with these.
    ...each('T S', { takes: [POINTER] }),
  },
};

export const SQLITE: Sdk = {
  name: 'SQLite',
  header: 'sqlite3.h',
  headers: /(?:^|\/)sqlite3(?:ext)?\.h$/,
  signs: 'sqlite3_{mprintf,snprintf,str_appendf,log,int64,stmt,exec}',
  formats: [
    { names: 'sqlite3_mprintf', format: 1, grammar },
    { names: 'sqlite3_{str_appendf,log}', format: 2, grammar },
    { names: 'sqlite3_snprintf', format: 3, grammar },
    { names: 'sqlite3_vmprintf', format: 1, values: 'list', grammar },
    { names: 'sqlite3_str_vappendf', format: 2, values: 'list', grammar },
    { names: 'sqlite3_vsnprintf', format: 3, values: 'list', grammar },
  ],
  model: `
    typedef long long sqlite_int64, sqlite3_int64;
    typedef unsigned long long sqlite_uint64, sqlite3_uint64;
    typedef struct sqlite3 sqlite3;
    typedef struct sqlite3_stmt sqlite3_stmt;
    typedef struct sqlite3_value sqlite3_value;
    char *sqlite3_mprintf(const char *, ...), *sqlite3_snprintf(int, char *, const char *, ...);
    const char *sqlite3_errmsg(sqlite3 *), *sqlite3_errstr(int), *sqlite3_libversion(void);
    const char *sqlite3_sql(sqlite3_stmt *), *sqlite3_column_name(sqlite3_stmt *, int);
    const unsigned char *sqlite3_column_text(sqlite3_stmt *, int), *sqlite3_value_text(sqlite3_value *);
    int sqlite3_errcode(sqlite3 *), sqlite3_extended_errcode(sqlite3 *), sqlite3_changes(sqlite3 *);
    int sqlite3_column_int(sqlite3_stmt *, int), sqlite3_column_bytes(sqlite3_stmt *, int);
    int sqlite3_column_count(sqlite3_stmt *), sqlite3_value_int(sqlite3_value *), sqlite3_value_bytes(sqlite3_value *);
    double sqlite3_column_double(sqlite3_stmt *, int), sqlite3_value_double(sqlite3_value *);
    sqlite3_int64 sqlite3_column_int64(sqlite3_stmt *, int), sqlite3_value_int64(sqlite3_value *);
    sqlite3_int64 sqlite3_last_insert_rowid(sqlite3 *), sqlite3_changes64(sqlite3 *), sqlite3_memory_used(void);
  `,
};
