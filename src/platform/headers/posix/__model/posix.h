/* The scalar types of POSIX. On Windows they are MinGW's, or what ports commonly choose. */
#ifndef __MODEL_BASE_POSIX_H
#define __MODEL_BASE_POSIX_H

#include <__model/core.h>
#include <__model/time.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef int pid_t;
typedef int key_t;
typedef int clockid_t;
typedef unsigned int uid_t;
typedef unsigned int gid_t;
typedef unsigned int id_t;
typedef unsigned int useconds_t;

#if defined _WIN32
#include <sys/types.h>
typedef unsigned short mode_t;
typedef short nlink_t;
typedef long suseconds_t;
typedef long long off64_t;
#elif defined __APPLE__
typedef unsigned short mode_t;
typedef unsigned short nlink_t;
typedef int dev_t;
typedef int blksize_t;
typedef int suseconds_t;
typedef long long off_t;
typedef long long blkcnt_t;
typedef unsigned long long ino_t;
typedef unsigned int fsblkcnt_t;
typedef unsigned int fsfilcnt_t;
#elif !defined __linux__
/* Each embedded library has its own. */
#include <__model/unknown.h>
typedef __model_unknown_t mode_t, nlink_t, dev_t, ino_t, blksize_t, blkcnt_t, fsblkcnt_t, fsfilcnt_t;
#ifdef __wasm__
typedef __model_unknown_t suseconds_t;
typedef long long off_t;
#else
typedef long suseconds_t;
typedef long off_t;
#endif
#else
typedef unsigned int mode_t;
#ifdef __aarch64__
typedef unsigned int nlink_t;
typedef int blksize_t;
#else
typedef __SIZE_TYPE__ nlink_t;
typedef long blksize_t;
#endif
typedef __UINT64_TYPE__ dev_t;
typedef __INT64_TYPE__ off64_t;
typedef __INT64_TYPE__ loff_t;
typedef long suseconds_t;
#if __SIZEOF_LONG__ == 4 && defined _FILE_OFFSET_BITS && _FILE_OFFSET_BITS == 64
typedef long long off_t;
typedef long long blkcnt_t;
typedef unsigned long long ino_t;
typedef unsigned long long fsblkcnt_t;
typedef unsigned long long fsfilcnt_t;
#else
typedef long off_t;
typedef long blkcnt_t;
typedef unsigned long ino_t;
typedef unsigned long fsblkcnt_t;
typedef unsigned long fsfilcnt_t;
#endif
#endif

#endif
