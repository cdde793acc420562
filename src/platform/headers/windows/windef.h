#ifndef __MODEL_WINDOWS_WINDEF_H
#define __MODEL_WINDOWS_WINDEF_H

#include <__model/core.h>

#define WINAPI
#define WINAPIV
#define APIENTRY
#define CALLBACK
#define NTAPI
#define PASCAL
#define STDMETHODCALLTYPE
#define STDAPICALLTYPE
#define WINBASEAPI
#define FAR
#define NEAR
#define IN
#define OUT
#define OPTIONAL
#define CONST const
#define VOID void
#define FALSE 0
#define TRUE 1
#define MAX_PATH 260
#define MAXDWORD 0xffffffff

typedef char CHAR;
typedef wchar_t WCHAR;
typedef signed char INT8;
typedef unsigned char BYTE;
typedef unsigned char UCHAR;
typedef unsigned char BOOLEAN;
typedef unsigned char UINT8;
typedef short SHORT;
typedef short INT16;
typedef unsigned short WORD;
typedef unsigned short USHORT;
typedef unsigned short UINT16;
typedef unsigned short ATOM;
typedef unsigned short LANGID;
typedef int BOOL;
typedef int INT;
typedef int INT32;
typedef int LONG32;
typedef unsigned int UINT;
typedef unsigned int UINT32;
typedef unsigned int ULONG32;
typedef unsigned int DWORD32;
typedef long LONG;
typedef long HRESULT;
typedef long LSTATUS;
typedef unsigned long DWORD;
typedef unsigned long ULONG;
typedef unsigned long COLORREF;
typedef unsigned long LCID;
typedef long long LONGLONG;
typedef long long LONG64;
typedef long long INT64;
typedef __INTPTR_TYPE__ INT_PTR;
typedef __INTPTR_TYPE__ LONG_PTR;
typedef __INTPTR_TYPE__ SSIZE_T;
typedef __INTPTR_TYPE__ LPARAM;
typedef __INTPTR_TYPE__ LRESULT;
typedef unsigned long long ULONGLONG;
typedef unsigned long long DWORDLONG;
typedef unsigned long long ULONG64;
typedef unsigned long long DWORD64;
typedef unsigned long long UINT64;
typedef __UINTPTR_TYPE__ UINT_PTR;
typedef __UINTPTR_TYPE__ ULONG_PTR;
typedef __UINTPTR_TYPE__ DWORD_PTR;
typedef __UINTPTR_TYPE__ SIZE_T;
typedef __UINTPTR_TYPE__ WPARAM;
typedef float FLOAT;
typedef void *PVOID;
typedef void *LPVOID;
typedef void *HANDLE;
typedef void *HGLOBAL;
typedef void *HLOCAL;
typedef void *HGDIOBJ;
typedef const void *LPCVOID;
typedef BYTE *PBYTE;
typedef BYTE *LPBYTE;
typedef WORD *PWORD;
typedef WORD *LPWORD;
typedef DWORD *PDWORD;
typedef DWORD *LPDWORD;
typedef DWORD *PULONG;
typedef LONG *PLONG;
typedef LONG *LPLONG;
typedef BOOL *PBOOL;
typedef BOOL *LPBOOL;
typedef HANDLE *PHANDLE;
typedef HANDLE *LPHANDLE;
typedef CHAR *PCHAR;
typedef CHAR *PSTR;
typedef CHAR *LPSTR;
typedef const CHAR *PCSTR;
typedef const CHAR *LPCSTR;
typedef WCHAR *PWCHAR;
typedef WCHAR *PWSTR;
typedef WCHAR *LPWSTR;
typedef WCHAR *BSTR;
typedef WCHAR *LPOLESTR;
typedef const WCHAR *PCWSTR;
typedef const WCHAR *LPCWSTR;
typedef const WCHAR *LPCOLESTR;

#define DECLARE_HANDLE(name) typedef struct name##__ *name
typedef struct HWND__ *HWND;
typedef struct HINSTANCE__ *HINSTANCE;
typedef struct HKEY__ *HKEY;
typedef struct HDC__ *HDC;
typedef struct HMENU__ *HMENU;
typedef struct HICON__ *HICON;
typedef struct HFONT__ *HFONT;
typedef struct HBRUSH__ *HBRUSH;
typedef struct HBITMAP__ *HBITMAP;
typedef struct HPEN__ *HPEN;
typedef HINSTANCE HMODULE;
typedef HICON HCURSOR;

#ifdef UNICODE
typedef WCHAR __text_character;
#define __TEXT(text) L##text
#else
typedef CHAR __text_character;
#define __TEXT(text) text
#endif
#define TEXT(text) __TEXT(text)
#ifndef _TCHAR_DEFINED
#define _TCHAR_DEFINED
typedef __text_character TCHAR;
#endif
typedef TCHAR *PTSTR;
typedef TCHAR *LPTSTR;
typedef const TCHAR *PCTSTR;
typedef const TCHAR *LPCTSTR;

typedef struct { LONG x; LONG y; } POINT;
typedef struct { LONG cx; LONG cy; } SIZE;
typedef struct { LONG left; LONG top; LONG right; LONG bottom; } RECT;
typedef struct { DWORD dwLowDateTime; DWORD dwHighDateTime; } FILETIME;
typedef struct { DWORD Data1; WORD Data2; WORD Data3; BYTE Data4[8]; } GUID;
typedef union { DWORD LowPart; LONG HighPart; LONGLONG QuadPart; } LARGE_INTEGER;
typedef union { DWORD LowPart; DWORD HighPart; ULONGLONG QuadPart; } ULARGE_INTEGER;

#define LOWORD(value) ((WORD)(DWORD_PTR)(value))
#define HIWORD(value) ((WORD)((DWORD_PTR)(value) >> 16))
#define LOBYTE(value) ((BYTE)(DWORD_PTR)(value))
#define HIBYTE(value) ((BYTE)((DWORD_PTR)(value) >> 8))
#define MAKEWORD(low, high) ((WORD)(LOBYTE(low) | LOBYTE(high) << 8))
#define ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))
#define _ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))
#define UNREFERENCED_PARAMETER(parameter) ((void)(parameter))

#endif
