#ifndef __MODEL_TERMIOS_H
#define __MODEL_TERMIOS_H

#ifdef __APPLE__
typedef unsigned long tcflag_t;
typedef unsigned long speed_t;
#else
typedef unsigned int tcflag_t;
typedef unsigned int speed_t;
#endif
typedef unsigned char cc_t;

#define TCSANOW 0
#define TCSADRAIN 1
#define TCSAFLUSH 2
#define ECHO 8
#ifdef __APPLE__
#define ISIG 0x80
#define ICANON 0x100
#define VTIME 17
#define VMIN 16
#define NCCS 20
#else
#define ISIG 1
#define ICANON 2
#define VTIME 5
#define VMIN 6
#define NCCS 32
#endif

struct termios { tcflag_t c_iflag; tcflag_t c_oflag; tcflag_t c_cflag; tcflag_t c_lflag; cc_t c_cc[NCCS]; };
int tcgetattr(int, struct termios *);
int tcsetattr(int, int, const struct termios *);

#endif
