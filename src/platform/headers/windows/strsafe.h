#ifndef __MODEL_WINDOWS_STRSAFE_H
#define __MODEL_WINDOWS_STRSAFE_H

#include <stdio.h>
#include <string.h>
#include <winerror.h>

#define STRSAFE_MAX_CCH 2147483647

HRESULT StringCchPrintfA(LPSTR, size_t, LPCSTR, ...);
HRESULT StringCchPrintfW(LPWSTR, size_t, LPCWSTR, ...);
HRESULT StringCbPrintfA(LPSTR, size_t, LPCSTR, ...);
HRESULT StringCbPrintfW(LPWSTR, size_t, LPCWSTR, ...);
HRESULT StringCchPrintfExA(LPSTR, size_t, LPSTR *, size_t *, DWORD, LPCSTR, ...);
HRESULT StringCchPrintfExW(LPWSTR, size_t, LPWSTR *, size_t *, DWORD, LPCWSTR, ...);
HRESULT StringCbPrintfExA(LPSTR, size_t, LPSTR *, size_t *, DWORD, LPCSTR, ...);
HRESULT StringCbPrintfExW(LPWSTR, size_t, LPWSTR *, size_t *, DWORD, LPCWSTR, ...);
HRESULT StringCchVPrintfA(LPSTR, size_t, LPCSTR, va_list);
HRESULT StringCchVPrintfW(LPWSTR, size_t, LPCWSTR, va_list);
HRESULT StringCbVPrintfA(LPSTR, size_t, LPCSTR, va_list);
HRESULT StringCbVPrintfW(LPWSTR, size_t, LPCWSTR, va_list);
HRESULT StringCchCopyA(LPSTR, size_t, LPCSTR);
HRESULT StringCchCopyW(LPWSTR, size_t, LPCWSTR);
HRESULT StringCchCatA(LPSTR, size_t, LPCSTR);
HRESULT StringCchCatW(LPWSTR, size_t, LPCWSTR);
HRESULT StringCbCopyA(LPSTR, size_t, LPCSTR);
HRESULT StringCbCopyW(LPWSTR, size_t, LPCWSTR);
HRESULT StringCbCatA(LPSTR, size_t, LPCSTR);
HRESULT StringCbCatW(LPWSTR, size_t, LPCWSTR);
HRESULT StringCchCopyNA(LPSTR, size_t, LPCSTR, size_t);
HRESULT StringCchCopyNW(LPWSTR, size_t, LPCWSTR, size_t);
HRESULT StringCchCatNA(LPSTR, size_t, LPCSTR, size_t);
HRESULT StringCchCatNW(LPWSTR, size_t, LPCWSTR, size_t);
HRESULT StringCbCopyNA(LPSTR, size_t, LPCSTR, size_t);
HRESULT StringCbCopyNW(LPWSTR, size_t, LPCWSTR, size_t);
HRESULT StringCbCatNA(LPSTR, size_t, LPCSTR, size_t);
HRESULT StringCbCatNW(LPWSTR, size_t, LPCWSTR, size_t);
HRESULT StringCchLengthA(LPCSTR, size_t, size_t *);
HRESULT StringCchLengthW(LPCWSTR, size_t, size_t *);
HRESULT StringCbLengthA(LPCSTR, size_t, size_t *);
HRESULT StringCbLengthW(LPCWSTR, size_t, size_t *);

#ifdef UNICODE
#define StringCchPrintf StringCchPrintfW
#define StringCbPrintf StringCbPrintfW
#define StringCchPrintfEx StringCchPrintfExW
#define StringCbPrintfEx StringCbPrintfExW
#define StringCchVPrintf StringCchVPrintfW
#define StringCbVPrintf StringCbVPrintfW
#define StringCchCopy StringCchCopyW
#define StringCchCat StringCchCatW
#define StringCbCopy StringCbCopyW
#define StringCbCat StringCbCatW
#define StringCchCopyN StringCchCopyNW
#define StringCchCatN StringCchCatNW
#define StringCbCopyN StringCbCopyNW
#define StringCbCatN StringCbCatNW
#define StringCchLength StringCchLengthW
#define StringCbLength StringCbLengthW
#else
#define StringCchPrintf StringCchPrintfA
#define StringCbPrintf StringCbPrintfA
#define StringCchPrintfEx StringCchPrintfExA
#define StringCbPrintfEx StringCbPrintfExA
#define StringCchVPrintf StringCchVPrintfA
#define StringCbVPrintf StringCbVPrintfA
#define StringCchCopy StringCchCopyA
#define StringCchCat StringCchCatA
#define StringCbCopy StringCbCopyA
#define StringCbCat StringCbCatA
#define StringCchCopyN StringCchCopyNA
#define StringCchCatN StringCchCatNA
#define StringCbCopyN StringCbCopyNA
#define StringCbCatN StringCbCatNA
#define StringCchLength StringCchLengthA
#define StringCbLength StringCbLengthA
#endif

#endif
