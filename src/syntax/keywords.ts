import { intern } from '../preprocessor/name';
import { Kind, type Token } from '../preprocessor/token';

/** What a keyword does, as far as finding the shape of the code goes. */
export enum Keyword {
  None,
  /** `int`, `unsigned`, `__int128`, `auto`. */
  Type,
  /** `struct`, `union`, `class`, `enum`. */
  Tag,
  /** Makes a type of a parenthesised operand: `typeof`, `decltype`, `_BitInt`. */
  Typeof,
  Qualifier,
  /** Storage classes and function specifiers. */
  Specifier,
  /** Says nothing about types, and takes a parenthesised operand. */
  Attribute,
  /** Says nothing about types: `__extension__`, calling conventions. */
  Noise,
  Statement,
  /** Starts or stands for an expression: `sizeof`, `new`, `this`, `and`. */
  Expression,
  /** `template`, `namespace`, `using`, `operator` and the like. */
  Structure,
}

const CPP_ONLY = 16;

function classify(keyword: Keyword, both: string, cppOnly = ''): void {
  for (const text of both.match(/\w+/g) ?? []) intern(text).keyword = keyword;
  for (const text of cppOnly.match(/\w+/g) ?? []) intern(text).keyword = keyword | CPP_ONLY;
}

classify(
  Keyword.Type,
  `void char short int long float double signed unsigned auto _Bool _Complex _Imaginary __complex__ __signed __signed__
   __int8 __int16 __int32 __int64 __int128 __int128_t __uint128_t __float128 _Decimal32 _Decimal64 _Decimal128
   __auto_type __builtin_va_list`,
  'bool wchar_t char8_t char16_t char32_t',
);
classify(Keyword.Tag, 'struct union enum', 'class');
classify(
  Keyword.Typeof,
  'typeof __typeof __typeof__ typeof_unqual __typeof_unqual__ _BitInt',
  'decltype __decltype',
);
classify(Keyword.Qualifier, 'const __const __const__ volatile __volatile __volatile__ _Atomic');
classify(
  Keyword.Specifier,
  'typedef static extern register inline __inline __inline__ __forceinline _Noreturn _Thread_local thread_local __thread constexpr',
  'virtual explicit friend mutable consteval constinit',
);
classify(
  Keyword.Attribute,
  '__attribute__ __attribute __declspec _Alignas alignas __pragma asm __asm __asm__',
);
classify(
  Keyword.Noise,
  `__extension__ __restrict __restrict__ __cdecl __stdcall __fastcall __thiscall __vectorcall __unaligned __w64 __ptr32
   __ptr64 _Nullable _Nonnull _Null_unspecified __real__ __imag__ __real __imag`,
  'typename',
);
classify(
  Keyword.Statement,
  `if else for while do switch case default break continue return goto _Static_assert static_assert __label__
   __try __except __finally __leave`,
  'try catch co_return',
);
classify(
  Keyword.Expression,
  'sizeof _Alignof alignof __alignof __alignof__ _Generic',
  `new delete throw this true false nullptr __null typeid noexcept co_await co_yield
   and or not xor bitand bitor compl not_eq and_eq or_eq xor_eq`,
);
classify(Keyword.Structure, '', 'template namespace using operator public private protected');

const RESTRICT = intern('restrict');

export function keywordOf(token: Token): Keyword {
  const { name } = token;
  if (name === undefined) return Keyword.None;
  if (name.keyword < CPP_ONLY)
    return name === RESTRICT && !token.file.mode.cpp ? Keyword.Noise : name.keyword;
  return token.file.mode.cpp ? name.keyword - CPP_ONLY : Keyword.None;
}

/** An identifier that is no keyword. */
export function isName(token: Token | undefined): boolean {
  return token !== undefined && token.kind === Kind.Identifier && keywordOf(token) === Keyword.None;
}

/** A keyword that can start a declaration. */
export function startsType(token: Token): boolean {
  const keyword = keywordOf(token);
  return keyword >= Keyword.Type && keyword <= Keyword.Specifier;
}

/** Spelled the way that macros are: `API_EXPORT`, `__nonnull`, `_In_opt_`, `Py_DEPRECATED`, `_cleanup_`, `g_autoptr`. */
export function looksLikeMacro(token: Token): boolean {
  return /^(?:__\w+|_\w+_|g_auto\w*|(?:[A-Z]?[a-z]+_)?[A-Z_][A-Z\d_]+)$/.test(token.text);
}
