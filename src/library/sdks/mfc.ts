import { each } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';
import { WIN32 } from './win32';

export const MFC: Sdk = {
  name: 'MFC and ATL',
  header: 'afxwin.h',
  headers: /^(?:afx\w*|atl\w+|cstringt)\.h$/i,
  signs: 'CString{,A,W} AfxMessageBox {BEGIN,DECLARE}_MESSAGE_MAP ATLTRACE{,2}',
  os: 'windows',
  includes: [WIN32],
  formats: [
    { names: '{CString,CStringA,CStringW,ATL::CStringT}::{Format,AppendFormat}', format: [1] },
    {
      names: '{CString,CStringA,CStringW,ATL::CStringT}::{FormatV,AppendFormatV}',
      format: 1,
      values: 'list',
    },
    { names: 'TRACE ATLTRACE{,2}', format: [1, 3] },
    { names: 'TRACE{1,2,3}', format: 1 },
  ],
  model: `
    #ifdef _WIN32
    #include <windows.h>
    #include <tchar.h>
    #else
    #define _T(text) text
    typedef char TCHAR;
    typedef const TCHAR *LPCTSTR;
    typedef struct HWND__ *HWND;
    typedef void *HANDLE;
    typedef int BOOL;
    typedef unsigned int UINT;
    typedef __some_integer DWORD, LONG, ULONG, HRESULT;
    #endif
    #ifdef __cplusplus
    #define afx_msg
    class CString { public: int GetLength() const; const TCHAR *GetString() const; TCHAR *GetBuffer(int = 0); };
    class CStringA { public: int GetLength() const; const char *GetString() const; char *GetBuffer(int = 0); };
    class CStringW { public: int GetLength() const; const wchar_t *GetString() const; wchar_t *GetBuffer(int = 0); };
    #endif
  `,
  anyObject: 'HWND GetSafeHwnd();',
  strings: each('CString CStringA CStringW', { text: '$.GetString()' }),
};
