#ifndef __MODEL_SETJMP_H
#define __MODEL_SETJMP_H

typedef struct __jump_buffer { long __state; } jmp_buf[1];
int setjmp(jmp_buf);
__attribute__((__noreturn__)) void longjmp(jmp_buf, int);
#ifndef _WIN32
typedef struct __jump_buffer sigjmp_buf[1];
int _setjmp(jmp_buf);
int sigsetjmp(sigjmp_buf, int);
__attribute__((__noreturn__)) void _longjmp(sigjmp_buf, int);
__attribute__((__noreturn__)) void siglongjmp(sigjmp_buf, int);
#endif

#endif
