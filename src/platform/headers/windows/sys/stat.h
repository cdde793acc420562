#ifndef __MODEL_WINDOWS_SYS_STAT_H
#define __MODEL_WINDOWS_SYS_STAT_H

#include <sys/types.h>

#define _S_IFMT 0xF000
#define _S_IFDIR 0x4000
#define _S_IFCHR 0x2000
#define _S_IFIFO 0x1000
#define _S_IFREG 0x8000
#define _S_IREAD 0x100
#define _S_IWRITE 0x80
#define _S_IEXEC 0x40
#define S_IFMT _S_IFMT
#define S_IFDIR _S_IFDIR
#define S_IFCHR _S_IFCHR
#define S_IFREG _S_IFREG
#define S_IREAD _S_IREAD
#define S_IWRITE _S_IWRITE
#define S_IEXEC _S_IEXEC

struct stat { dev_t st_dev; ino_t st_ino; unsigned short st_mode; short st_nlink; off_t st_size; time_t st_atime; time_t st_mtime; time_t st_ctime; };
struct _stat { dev_t st_dev; ino_t st_ino; unsigned short st_mode; short st_nlink; _off_t st_size; time_t st_atime; time_t st_mtime; time_t st_ctime; };
struct _stat64 { dev_t st_dev; ino_t st_ino; unsigned short st_mode; short st_nlink; long long st_size; time_t st_atime; time_t st_mtime; time_t st_ctime; };
struct _stati64 { dev_t st_dev; ino_t st_ino; unsigned short st_mode; short st_nlink; long long st_size; time_t st_atime; time_t st_mtime; time_t st_ctime; };

int stat(const char *, struct stat *);
int fstat(int, struct stat *);
int _stat(const char *, struct _stat *);
int _wstat(const wchar_t *, struct _stat *);
int _stat64(const char *, struct _stat64 *);
int _fstat64(int, struct _stat64 *);

#endif
