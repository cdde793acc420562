#ifndef __MODEL_SYS_UTSNAME_H
#define __MODEL_SYS_UTSNAME_H

#ifdef __APPLE__
struct utsname { char sysname[256]; char nodename[256]; char release[256]; char version[256]; char machine[256]; };
#else
struct utsname { char sysname[65]; char nodename[65]; char release[65]; char version[65]; char machine[65]; };
#endif
int uname(struct utsname *);

#endif
