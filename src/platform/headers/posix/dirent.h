#ifndef __MODEL_DIRENT_H
#define __MODEL_DIRENT_H

#include <__model/posix.h>

#define DT_UNKNOWN 0
#define DT_FIFO 1
#define DT_CHR 2
#define DT_DIR 4
#define DT_BLK 6
#define DT_REG 8
#define DT_LNK 10
#define DT_SOCK 12

typedef struct __directory DIR;
struct dirent {
  ino_t d_ino;
  unsigned short d_reclen;
  unsigned char d_type;
#if defined _WIN32
  char d_name[260];
#elif defined __APPLE__
  char d_name[1024];
#else
  char d_name[256];
#endif
};
DIR *opendir(const char *);
DIR *fdopendir(int);
struct dirent *readdir(DIR *);
int closedir(DIR *);
int dirfd(DIR *);

#endif
