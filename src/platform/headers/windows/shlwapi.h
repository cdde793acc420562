#ifndef __MODEL_WINDOWS_SHLWAPI_H
#define __MODEL_WINDOWS_SHLWAPI_H

#include <windows.h>

int wnsprintfA(LPSTR, int, LPCSTR, ...);
int wnsprintfW(LPWSTR, int, LPCWSTR, ...);
int wvnsprintfA(LPSTR, int, LPCSTR, va_list);
int wvnsprintfW(LPWSTR, int, LPCWSTR, va_list);
BOOL PathFileExistsA(LPCSTR);
BOOL PathFileExistsW(LPCWSTR);
BOOL PathIsDirectoryA(LPCSTR);
BOOL PathIsDirectoryW(LPCWSTR);
BOOL PathIsRelativeA(LPCSTR);
BOOL PathIsRelativeW(LPCWSTR);
LPSTR PathFindFileNameA(LPCSTR);
LPWSTR PathFindFileNameW(LPCWSTR);
LPSTR PathFindExtensionA(LPCSTR);
LPWSTR PathFindExtensionW(LPCWSTR);
BOOL PathAppendA(LPSTR, LPCSTR);
BOOL PathAppendW(LPWSTR, LPCWSTR);
LPSTR PathCombineA(LPSTR, LPCSTR, LPCSTR);
LPWSTR PathCombineW(LPWSTR, LPCWSTR, LPCWSTR);
BOOL PathRemoveFileSpecA(LPSTR);
BOOL PathRemoveFileSpecW(LPWSTR);
void PathRemoveExtensionA(LPSTR);
void PathRemoveExtensionW(LPWSTR);
void PathStripPathA(LPSTR);
void PathStripPathW(LPWSTR);
LPSTR StrStrA(LPCSTR, LPCSTR);
LPWSTR StrStrW(LPCWSTR, LPCWSTR);
LPSTR StrStrIA(LPCSTR, LPCSTR);
LPWSTR StrStrIW(LPCWSTR, LPCWSTR);
int StrCmpNA(LPCSTR, LPCSTR, int);
int StrCmpNW(LPCWSTR, LPCWSTR, int);
int StrCmpNIA(LPCSTR, LPCSTR, int);
int StrCmpNIW(LPCWSTR, LPCWSTR, int);

#ifdef UNICODE
#define wnsprintf wnsprintfW
#define wvnsprintf wvnsprintfW
#define PathFileExists PathFileExistsW
#define PathIsDirectory PathIsDirectoryW
#define PathIsRelative PathIsRelativeW
#define PathFindFileName PathFindFileNameW
#define PathFindExtension PathFindExtensionW
#define PathAppend PathAppendW
#define PathCombine PathCombineW
#define PathRemoveFileSpec PathRemoveFileSpecW
#define PathRemoveExtension PathRemoveExtensionW
#define PathStripPath PathStripPathW
#define StrStr StrStrW
#define StrStrI StrStrIW
#define StrCmpN StrCmpNW
#define StrCmpNI StrCmpNIW
#else
#define wnsprintf wnsprintfA
#define wvnsprintf wvnsprintfA
#define PathFileExists PathFileExistsA
#define PathIsDirectory PathIsDirectoryA
#define PathIsRelative PathIsRelativeA
#define PathFindFileName PathFindFileNameA
#define PathFindExtension PathFindExtensionA
#define PathAppend PathAppendA
#define PathCombine PathCombineA
#define PathRemoveFileSpec PathRemoveFileSpecA
#define PathRemoveExtension PathRemoveExtensionA
#define PathStripPath PathStripPathA
#define StrStr StrStrA
#define StrStrI StrStrIA
#define StrCmpN StrCmpNA
#define StrCmpNI StrCmpNIA
#endif

#endif
