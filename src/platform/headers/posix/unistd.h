#ifndef __MODEL_UNISTD_H
#define __MODEL_UNISTD_H

#include <__model/integers.h>
#include <__model/posix.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#if defined _WIN32
#elif defined __APPLE__
#define _POSIX_VERSION 200112L
#define _POSIX_THREADS 200112L
#define _POSIX_TIMERS (-1)
#define _SC_CLK_TCK 3
#define _SC_OPEN_MAX 5
#define _SC_PAGESIZE 29
#define _SC_NPROCESSORS_ONLN 58
#else
#define _POSIX_VERSION 200809L
#define _POSIX_THREADS 200809L
#define _POSIX_TIMERS 200809L
#define _SC_CLK_TCK 2
#define _SC_OPEN_MAX 4
#define _SC_PAGESIZE 30
#define _SC_NPROCESSORS_ONLN 84
#endif

extern char *optarg;
extern int optind;
extern int opterr;
extern int optopt;
int getopt(int, char *const *, const char *);

#ifdef _WIN32
#include <io.h>
#include <direct.h>
#include <process.h>
#else
ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
off_t lseek(int, off_t, int);
int close(int);
int dup(int);
int fsync(int);
int fdatasync(int);
int fchdir(int);
int isatty(int);
int dup2(int, int);
int pipe(int *);
int access(const char *, int);
int chdir(const char *);
int chroot(const char *);
int rmdir(const char *);
int unlink(const char *);
int link(const char *, const char *);
int symlink(const char *, const char *);
int unlinkat(int, const char *, int);
ssize_t readlink(const char *, char *, size_t);
int chown(const char *, uid_t, gid_t);
int lchown(const char *, uid_t, gid_t);
int truncate(const char *, off_t);
char *getcwd(char *, size_t);
int gethostname(char *, size_t);
char *getlogin(void);
char *getpass(const char *);
char *ttyname(int);
pid_t fork(void);
pid_t vfork(void);
pid_t getpid(void);
pid_t getppid(void);
pid_t getpgrp(void);
pid_t setsid(void);
pid_t getpgid(pid_t);
pid_t getsid(pid_t);
uid_t getuid(void);
uid_t geteuid(void);
gid_t getgid(void);
gid_t getegid(void);
int setuid(uid_t);
int seteuid(uid_t);
int setgid(gid_t);
int setegid(gid_t);
int execl(const char *, const char *, ...);
int execle(const char *, const char *, ...);
int execlp(const char *, const char *, ...);
int execv(const char *, char *const *);
int execvp(const char *, char *const *);
int execve(const char *, char *const *, char *const *);
__attribute__((__noreturn__)) void _exit(int);
long sysconf(int);
long pathconf(const char *, int);
int getpagesize(void);
int pause(void);
#endif
int ftruncate(int, off_t);
unsigned int sleep(unsigned int);
unsigned int alarm(unsigned int);
int usleep(useconds_t);

#endif
