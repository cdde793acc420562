import type { Grammar } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';

const withoutFloats: Grammar = {
  name: '`wsprintf`',
  extendsC: true,
  lacks: ['$', '*', 'n', 'a', 'A', 'e', 'E', 'f', 'F', 'g', 'G'],
  lengths: { I: 'size_t', I32: 'int32', I64: 'int64', w: 'int' },
  conversions: {},
};

/** The types and the C library are modelled with the Windows targets. */
export const WIN32: Sdk = {
  name: 'Win32',
  header: 'windows.h',
  headers: /^(?:windows|winuser|strsafe|shlwapi|tchar|ntddk|wdm|ntstrsafe)\.h$/i,
  signs: 'LPCTSTR LPTSTR HWND wsprintf{,A,W} StringCchPrintf{,A,W}',
  os: 'windows',
  formats: [
    { names: 'wsprintf{,A,W}', format: 2, grammar: withoutFloats },
    { names: 'wnsprintf{,A,W} String{Cch,Cb}Printf RtlString{Cch,Cb}Printf{A,W} _sntprintf', format: 3 },
    { names: '{,Rtl}String{Cch,Cb}PrintfEx{,A,W}', format: 6 },
    { names: '_tprintf{,_s} DbgPrint', format: 1 },
    { names: '_ftprintf{,_s}', format: 2 },
    { names: '_stprintf{,_s}', format: [2, 3] },
    { names: 'DbgPrintEx', format: 3 },
  ],
};
