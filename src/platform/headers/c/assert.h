/* Unguarded, as the standard requires: each inclusion reads NDEBUG again. */
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__))
#endif

#ifndef __MODEL_ASSERT_H
#define __MODEL_ASSERT_H
__attribute__((__noreturn__)) void __assert_fail(const char *);
#if !defined __cplusplus && __STDC_VERSION__ >= 201112L && __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#endif
#endif
