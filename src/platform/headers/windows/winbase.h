#ifndef __MODEL_WINDOWS_WINBASE_H
#define __MODEL_WINDOWS_WINBASE_H

#include <string.h>
#include <winerror.h>

#define INVALID_HANDLE_VALUE ((HANDLE)(LONG_PTR)-1)
#define INFINITE 0xFFFFFFFF
#define CP_ACP 0
#define CP_UTF8 65001
#define ZeroMemory(to, size) memset((to), 0, (size))
#define CopyMemory(to, from, size) memcpy((to), (from), (size))
#define MoveMemory(to, from, size) memmove((to), (from), (size))

typedef struct { WORD wYear; WORD wMonth; WORD wDayOfWeek; WORD wDay; WORD wHour; WORD wMinute; WORD wSecond; WORD wMilliseconds; } SYSTEMTIME;
typedef struct { DWORD dwFileAttributes; FILETIME ftLastWriteTime; DWORD nFileSizeHigh; DWORD nFileSizeLow; CHAR cFileName[260]; } WIN32_FIND_DATAA;
typedef struct { DWORD dwFileAttributes; FILETIME ftLastWriteTime; DWORD nFileSizeHigh; DWORD nFileSizeLow; WCHAR cFileName[260]; } WIN32_FIND_DATAW;

DWORD GetLastError(void);
DWORD GetTickCount(void);
DWORD GetCurrentProcessId(void);
DWORD GetCurrentThreadId(void);
ULONGLONG GetTickCount64(void);
UINT GetACP(void);
UINT GetConsoleOutputCP(void);
HANDLE GetCurrentProcess(void);
HANDLE GetProcessHeap(void);
HANDLE GetStdHandle(DWORD);
void SetLastError(DWORD);
void Sleep(DWORD);
__attribute__((__noreturn__)) void ExitProcess(UINT);
BOOL CloseHandle(HANDLE);
DWORD WaitForSingleObject(HANDLE, DWORD);
DWORD GetFileSize(HANDLE, LPDWORD);
BOOL ReadFile(HANDLE, LPVOID, DWORD, LPDWORD, void *);
BOOL WriteFile(HANDLE, LPCVOID, DWORD, LPDWORD, void *);
HLOCAL LocalFree(HLOCAL);
void GetLocalTime(SYSTEMTIME *);
void GetSystemTime(SYSTEMTIME *);
int MultiByteToWideChar(UINT, DWORD, LPCSTR, int, LPWSTR, int);
int WideCharToMultiByte(UINT, DWORD, LPCWSTR, int, LPSTR, int, LPCSTR, LPBOOL);

int lstrlenA(LPCSTR);
int lstrlenW(LPCWSTR);
int lstrcmpA(LPCSTR, LPCSTR);
int lstrcmpW(LPCWSTR, LPCWSTR);
int lstrcmpiA(LPCSTR, LPCSTR);
int lstrcmpiW(LPCWSTR, LPCWSTR);
LPSTR lstrcpyA(LPSTR, LPCSTR);
LPWSTR lstrcpyW(LPWSTR, LPCWSTR);
LPSTR lstrcatA(LPSTR, LPCSTR);
LPWSTR lstrcatW(LPWSTR, LPCWSTR);
LPSTR lstrcpynA(LPSTR, LPCSTR, int);
LPWSTR lstrcpynW(LPWSTR, LPCWSTR, int);
void OutputDebugStringA(LPCSTR);
void OutputDebugStringW(LPCWSTR);
DWORD FormatMessageA(DWORD, LPCVOID, DWORD, DWORD, LPSTR, DWORD, va_list *);
DWORD FormatMessageW(DWORD, LPCVOID, DWORD, DWORD, LPWSTR, DWORD, va_list *);
LPSTR GetCommandLineA(void);
LPWSTR GetCommandLineW(void);
HMODULE GetModuleHandleA(LPCSTR);
HMODULE GetModuleHandleW(LPCWSTR);
HMODULE LoadLibraryA(LPCSTR);
HMODULE LoadLibraryW(LPCWSTR);
DWORD GetModuleFileNameA(HMODULE, LPSTR, DWORD);
DWORD GetModuleFileNameW(HMODULE, LPWSTR, DWORD);
DWORD GetEnvironmentVariableA(LPCSTR, LPSTR, DWORD);
DWORD GetEnvironmentVariableW(LPCWSTR, LPWSTR, DWORD);
DWORD ExpandEnvironmentStringsA(LPCSTR, LPSTR, DWORD);
DWORD ExpandEnvironmentStringsW(LPCWSTR, LPWSTR, DWORD);
DWORD GetCurrentDirectoryA(DWORD, LPSTR);
DWORD GetCurrentDirectoryW(DWORD, LPWSTR);
DWORD GetTempPathA(DWORD, LPSTR);
DWORD GetTempPathW(DWORD, LPWSTR);
DWORD GetFullPathNameA(LPCSTR, DWORD, LPSTR, LPSTR *);
DWORD GetFullPathNameW(LPCWSTR, DWORD, LPWSTR, LPWSTR *);
DWORD GetFileAttributesA(LPCSTR);
DWORD GetFileAttributesW(LPCWSTR);
BOOL DeleteFileA(LPCSTR);
BOOL DeleteFileW(LPCWSTR);
BOOL RemoveDirectoryA(LPCSTR);
BOOL RemoveDirectoryW(LPCWSTR);
BOOL SetCurrentDirectoryA(LPCSTR);
BOOL SetCurrentDirectoryW(LPCWSTR);
HANDLE CreateFileA(LPCSTR, DWORD, DWORD, void *, DWORD, DWORD, HANDLE);
HANDLE CreateFileW(LPCWSTR, DWORD, DWORD, void *, DWORD, DWORD, HANDLE);
HANDLE FindFirstFileA(LPCSTR, WIN32_FIND_DATAA *);
HANDLE FindFirstFileW(LPCWSTR, WIN32_FIND_DATAW *);
BOOL FindNextFileA(HANDLE, WIN32_FIND_DATAA *);
BOOL FindNextFileW(HANDLE, WIN32_FIND_DATAW *);
BOOL CreateProcessA(LPCSTR, LPSTR, void *, void *, BOOL, DWORD, LPVOID, LPCSTR, void *, void *);
BOOL CreateProcessW(LPCWSTR, LPWSTR, void *, void *, BOOL, DWORD, LPVOID, LPCWSTR, void *, void *);

#ifdef UNICODE
#define WIN32_FIND_DATA WIN32_FIND_DATAW
#define lstrlen lstrlenW
#define lstrcmp lstrcmpW
#define lstrcmpi lstrcmpiW
#define lstrcpy lstrcpyW
#define lstrcat lstrcatW
#define lstrcpyn lstrcpynW
#define OutputDebugString OutputDebugStringW
#define FormatMessage FormatMessageW
#define GetCommandLine GetCommandLineW
#define GetModuleHandle GetModuleHandleW
#define LoadLibrary LoadLibraryW
#define GetModuleFileName GetModuleFileNameW
#define GetEnvironmentVariable GetEnvironmentVariableW
#define ExpandEnvironmentStrings ExpandEnvironmentStringsW
#define GetCurrentDirectory GetCurrentDirectoryW
#define GetTempPath GetTempPathW
#define GetFullPathName GetFullPathNameW
#define GetFileAttributes GetFileAttributesW
#define DeleteFile DeleteFileW
#define RemoveDirectory RemoveDirectoryW
#define SetCurrentDirectory SetCurrentDirectoryW
#define CreateFile CreateFileW
#define FindFirstFile FindFirstFileW
#define FindNextFile FindNextFileW
#define CreateProcess CreateProcessW
#else
#define WIN32_FIND_DATA WIN32_FIND_DATAA
#define lstrlen lstrlenA
#define lstrcmp lstrcmpA
#define lstrcmpi lstrcmpiA
#define lstrcpy lstrcpyA
#define lstrcat lstrcatA
#define lstrcpyn lstrcpynA
#define OutputDebugString OutputDebugStringA
#define FormatMessage FormatMessageA
#define GetCommandLine GetCommandLineA
#define GetModuleHandle GetModuleHandleA
#define LoadLibrary LoadLibraryA
#define GetModuleFileName GetModuleFileNameA
#define GetEnvironmentVariable GetEnvironmentVariableA
#define ExpandEnvironmentStrings ExpandEnvironmentStringsA
#define GetCurrentDirectory GetCurrentDirectoryA
#define GetTempPath GetTempPathA
#define GetFullPathName GetFullPathNameA
#define GetFileAttributes GetFileAttributesA
#define DeleteFile DeleteFileA
#define RemoveDirectory RemoveDirectoryA
#define SetCurrentDirectory SetCurrentDirectoryA
#define CreateFile CreateFileA
#define FindFirstFile FindFirstFileA
#define FindNextFile FindNextFileA
#define CreateProcess CreateProcessA
#endif

#endif
