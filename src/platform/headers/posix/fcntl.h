#ifndef __MODEL_FCNTL_H
#define __MODEL_FCNTL_H

#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR 2
#if defined _WIN32
#define O_CREAT 0x100
#define O_EXCL 0x400
#define O_TRUNC 0x200
#define O_APPEND 8
#define O_TEXT 0x4000
#define O_BINARY 0x8000
#define O_NOINHERIT 0x80
#define _O_RDONLY 0
#define _O_WRONLY 1
#define _O_RDWR 2
#define _O_APPEND 8
#define _O_CREAT 0x100
#define _O_TRUNC 0x200
#define _O_EXCL 0x400
#define _O_TEXT 0x4000
#define _O_BINARY 0x8000
#elif defined __APPLE__
#define O_ACCMODE 3
#define O_CREAT 0x200
#define O_EXCL 0x800
#define O_TRUNC 0x400
#define O_APPEND 8
#define O_NOCTTY 0x20000
#define O_NONBLOCK 4
#define O_SYNC 0x80
#define O_DIRECTORY 0x100000
#define O_NOFOLLOW 0x100
#define O_CLOEXEC 0x1000000
#define F_RDLCK 1
#define F_WRLCK 3
#define F_UNLCK 2
#define F_GETLK 7
#define F_SETLK 8
#define F_SETLKW 9
#define AT_FDCWD (-2)
#else
#define O_ACCMODE 3
#define O_CREAT 0100
#define O_EXCL 0200
#define O_TRUNC 01000
#define O_APPEND 02000
#define O_NOCTTY 0400
#define O_NONBLOCK 04000
#define O_SYNC 04010000
#define O_DIRECTORY 0200000
#define O_NOFOLLOW 0400000
#define O_CLOEXEC 02000000
#define F_RDLCK 0
#define F_WRLCK 1
#define F_UNLCK 2
#define F_GETLK 5
#define F_SETLK 6
#define F_SETLKW 7
#define AT_FDCWD (-100)
#endif

#ifndef _WIN32
#include <__model/modes.h>
#include <__model/posix.h>
#define F_DUPFD 0
#define F_GETFD 1
#define F_SETFD 2
#define F_GETFL 3
#define F_SETFL 4
#define FD_CLOEXEC 1
struct flock { short l_type; short l_whence; off_t l_start; off_t l_len; pid_t l_pid; };
int open(const char *, int, ...);
int openat(int, const char *, int, ...);
int creat(const char *, mode_t);
int fcntl(int, int, ...);
#endif

#endif
