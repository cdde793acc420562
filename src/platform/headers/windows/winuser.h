#ifndef __MODEL_WINDOWS_WINUSER_H
#define __MODEL_WINDOWS_WINUSER_H

#include <windef.h>

#define MB_OK 0L
#define MB_OKCANCEL 1L
#define MB_YESNO 4L
#define MB_ICONERROR 0x10L
#define MB_ICONQUESTION 0x20L
#define MB_ICONWARNING 0x30L
#define MB_ICONINFORMATION 0x40L
#define IDOK 1
#define IDCANCEL 2
#define IDABORT 3
#define IDRETRY 4
#define IDIGNORE 5
#define IDYES 6
#define IDNO 7

HWND GetDlgItem(HWND, int);
int wsprintfA(LPSTR, LPCSTR, ...);
int wsprintfW(LPWSTR, LPCWSTR, ...);
int wvsprintfA(LPSTR, LPCSTR, va_list);
int wvsprintfW(LPWSTR, LPCWSTR, va_list);
int MessageBoxA(HWND, LPCSTR, LPCSTR, UINT);
int MessageBoxW(HWND, LPCWSTR, LPCWSTR, UINT);
LPSTR CharUpperA(LPSTR);
LPWSTR CharUpperW(LPWSTR);
LPSTR CharLowerA(LPSTR);
LPWSTR CharLowerW(LPWSTR);
int LoadStringA(HINSTANCE, UINT, LPSTR, int);
int LoadStringW(HINSTANCE, UINT, LPWSTR, int);
BOOL SetWindowTextA(HWND, LPCSTR);
BOOL SetWindowTextW(HWND, LPCWSTR);
int GetWindowTextA(HWND, LPSTR, int);
int GetWindowTextW(HWND, LPWSTR, int);
BOOL SetDlgItemTextA(HWND, int, LPCSTR);
BOOL SetDlgItemTextW(HWND, int, LPCWSTR);
UINT GetDlgItemTextA(HWND, int, LPSTR, int);
UINT GetDlgItemTextW(HWND, int, LPWSTR, int);
LRESULT SendMessageA(HWND, UINT, WPARAM, LPARAM);
LRESULT SendMessageW(HWND, UINT, WPARAM, LPARAM);
LRESULT SendDlgItemMessageA(HWND, int, UINT, WPARAM, LPARAM);
LRESULT SendDlgItemMessageW(HWND, int, UINT, WPARAM, LPARAM);

#ifdef UNICODE
#define wsprintf wsprintfW
#define wvsprintf wvsprintfW
#define MessageBox MessageBoxW
#define CharUpper CharUpperW
#define CharLower CharLowerW
#define LoadString LoadStringW
#define SetWindowText SetWindowTextW
#define GetWindowText GetWindowTextW
#define SetDlgItemText SetDlgItemTextW
#define GetDlgItemText GetDlgItemTextW
#define SendMessage SendMessageW
#define SendDlgItemMessage SendDlgItemMessageW
#else
#define wsprintf wsprintfA
#define wvsprintf wvsprintfA
#define MessageBox MessageBoxA
#define CharUpper CharUpperA
#define CharLower CharLowerA
#define LoadString LoadStringA
#define SetWindowText SetWindowTextA
#define GetWindowText GetWindowTextA
#define SetDlgItemText SetDlgItemTextA
#define GetDlgItemText GetDlgItemTextA
#define SendMessage SendMessageA
#define SendDlgItemMessage SendDlgItemMessageA
#endif

#endif
