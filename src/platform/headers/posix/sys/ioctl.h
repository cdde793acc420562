#ifndef __MODEL_SYS_IOCTL_H
#define __MODEL_SYS_IOCTL_H

#ifdef __APPLE__
#define TIOCGWINSZ 0x40087468UL
#define FIONREAD 0x4004667fUL
#define FIONBIO 0x8004667eUL
#else
#define TIOCGWINSZ 0x5413
#define FIONREAD 0x541B
#define FIONBIO 0x5421
#endif

struct winsize { unsigned short ws_row; unsigned short ws_col; unsigned short ws_xpixel; unsigned short ws_ypixel; };
int ioctl(int, unsigned long, ...);

#endif
