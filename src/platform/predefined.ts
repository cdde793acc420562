import type { Dialect } from './dialect';
import { type IntegerName, sizeOfInteger, type Target, unsignedOf } from './targets';

/** Bodies by name. A macro whose body is `false` is not defined. */
type Macros = Record<string, string | number | false>;

/** The `#define` lines that the target's compiler starts with. `__LINE__` and its kin are the preprocessor's. */
export function predefinedMacros(target: Target, dialect: Dialect): string {
  const macros: Macros = {
    ...COMMON,
    ...(dialect.language === 'c' ? cMacros(dialect) : cppMacros(dialect)),
    ...compilerMacros(target, dialect),
    ...target.macros,
    ...sizeMacros(target),
    ...integerMacros(target),
  };
  return Object.entries(macros)
    .filter(([, body]) => body !== false)
    .map(([name, body]) => `#define ${name} ${body}\n`)
    .join('');
}

const COMMON: Macros = {
  __STDC__: 1,
  __STDC_HOSTED__: 1,
  __STDC_UTF_16__: 1,
  __STDC_UTF_32__: 1,
  __STDC_EMBED_NOT_FOUND__: 0,
  __STDC_EMBED_FOUND__: 1,
  __STDC_EMBED_EMPTY__: 2,
  __CHAR_BIT__: 8,
  __ORDER_LITTLE_ENDIAN__: 1234,
  __ORDER_BIG_ENDIAN__: 4321,
  __ORDER_PDP_ENDIAN__: 3412,
  __BYTE_ORDER__: '__ORDER_LITTLE_ENDIAN__',
};

const C_VERSIONS: Record<number, string> = {
  1994: '199409L',
  1999: '199901L',
  2011: '201112L',
  2017: '201710L',
  2023: '202311L',
};

const CPP_VERSIONS: Record<number, string> = {
  1998: '199711L',
  2011: '201103L',
  2014: '201402L',
  2017: '201703L',
  2020: '202002L',
  2023: '202302L',
  2026: '202400L',
};

/** The `__cpp_*` macros that each standard adds or raises. */
const CPP_FEATURES: Record<number, Record<string, number>> = {
  1998: { exceptions: 199711, rtti: 199711 },
  2011: {
    alias_templates: 200704,
    attributes: 200809,
    constexpr: 200704,
    decltype: 200707,
    initializer_lists: 200806,
    lambdas: 200907,
    range_based_for: 200907,
    raw_strings: 200710,
    rvalue_references: 200610,
    static_assert: 200410,
    unicode_characters: 200704,
    unicode_literals: 200710,
    user_defined_literals: 200809,
    variadic_templates: 200704,
  },
  2014: {
    binary_literals: 201304,
    constexpr: 201304,
    decltype_auto: 201304,
    generic_lambdas: 201304,
    return_type_deduction: 201304,
    variable_templates: 201304,
  },
  2017: {
    constexpr: 201603,
    deduction_guides: 201703,
    fold_expressions: 201603,
    if_constexpr: 201606,
    inline_variables: 201606,
    noexcept_function_type: 201510,
    static_assert: 201411,
    structured_bindings: 201606,
  },
  2020: {
    char8_t: 201811,
    concepts: 202002,
    consteval: 201811,
    constexpr: 202002,
    constinit: 201907,
    designated_initializers: 201707,
    impl_three_way_comparison: 201907,
  },
  2023: { constexpr: 202110, if_consteval: 202106, size_t_suffix: 202011 },
};

function cMacros({ year }: Dialect): Macros {
  return { __STDC_VERSION__: C_VERSIONS[year] ?? false };
}

function cppMacros({ year }: Dialect): Macros {
  const features = Object.entries(CPP_FEATURES)
    .filter(([since]) => Number(since) <= year)
    .flatMap(([, added]) => Object.entries(added))
    .map(([name, date]) => [`__cpp_${name}`, `${date}L`]);
  return { __cplusplus: CPP_VERSIONS[year], ...Object.fromEntries(features) };
}

function compilerMacros(target: Target, dialect: Dialect): Macros {
  if (target.compiler === 'msvc') return msvcMacros(dialect);
  if (target.os === 'macos') return { ...gnuMacros(dialect), ...clangMacros(dialect), ...APPLE };
  const compiler = target.compiler === 'clang' ? clangMacros(dialect) : gccMacros(dialect);
  return { ...gnuMacros(dialect), ...compiler, ...systemMacros(target, dialect) };
}

function systemMacros({ os, compiler }: Target, dialect: Dialect): Macros {
  if (os === 'linux') return linuxMacros(dialect);
  return os === 'windows' ? mingwMacros(dialect) : { __ELF__: compiler === 'gcc' && 1 };
}

/** What GCC and Clang share. */
function gnuMacros({ language, year, gnu }: Dialect): Macros {
  const cpp = language === 'c++';
  return {
    __STRICT_ANSI__: !gnu && 1,
    [year < 1999 ? '__GNUC_GNU_INLINE__' : '__GNUC_STDC_INLINE__']: 1,
    __EXCEPTIONS: cpp && 1,
    __GXX_RTTI: cpp && 1,
    __GXX_EXPERIMENTAL_CXX0X__: cpp && year >= 2011 && 1,
    __ATOMIC_RELAXED: 0,
    __ATOMIC_CONSUME: 1,
    __ATOMIC_ACQUIRE: 2,
    __ATOMIC_RELEASE: 3,
    __ATOMIC_ACQ_REL: 4,
    __ATOMIC_SEQ_CST: 5,
  };
}

function gccMacros({ language }: Dialect): Macros {
  return {
    __GNUC__: 12,
    __GNUC_MINOR__: 2,
    __GNUC_PATCHLEVEL__: 0,
    __GNUG__: language === 'c++' && 12,
    __VERSION__: '"12.2.0"',
    __USER_LABEL_PREFIX__: '',
  };
}

function mingwMacros({ gnu }: Dialect): Macros {
  return {
    __MINGW32__: 1,
    __MSVCRT__: 1,
    _WIN32: 1,
    __WIN32: 1,
    __WIN32__: 1,
    __WINNT: 1,
    __WINNT__: 1,
    WIN32: gnu && 1,
    WINNT: gnu && 1,
  };
}

function linuxMacros({ language, gnu }: Dialect): Macros {
  return {
    __linux__: 1,
    __linux: 1,
    __gnu_linux__: 1,
    __unix__: 1,
    __unix: 1,
    __ELF__: 1,
    linux: gnu && 1,
    unix: gnu && 1,
    _GNU_SOURCE: language === 'c++' && 1,
  };
}

function clangMacros({ language }: Dialect): Macros {
  return {
    __GNUC__: 4,
    __GNUC_MINOR__: 2,
    __GNUC_PATCHLEVEL__: 1,
    __GNUG__: language === 'c++' && 4,
    __VERSION__: '"Clang 15.0.0"',
    __clang__: 1,
    __clang_major__: 15,
    __clang_minor__: 0,
    __clang_patchlevel__: 0,
    __clang_version__: '"15.0.0"',
    __USER_LABEL_PREFIX__: '',
  };
}

const APPLE: Macros = {
  __VERSION__: '"Apple LLVM 15.0.0"',
  __apple_build_version__: 15000309,
  __USER_LABEL_PREFIX__: '_',
  __APPLE__: 1,
  __APPLE_CC__: 6000,
  __MACH__: 1,
};

function msvcMacros({ language, year }: Dialect): Macros {
  const cpp = language === 'c++';
  return {
    _MSC_VER: 1938,
    _MSC_FULL_VER: 193833130,
    _MSC_EXTENSIONS: 1,
    _MSVC_LANG: cpp && CPP_VERSIONS[year],
    _CPPUNWIND: cpp && 1,
    _CPPRTTI: cpp && 1,
    _NATIVE_WCHAR_T_DEFINED: cpp && 1,
    _INTEGRAL_MAX_BITS: 64,
    _MT: 1,
    _WIN32: 1,
  };
}

function sizeMacros(target: Target): Macros {
  return {
    __SIZEOF_SHORT__: 2,
    __SIZEOF_INT__: target.intSize,
    __SIZEOF_LONG__: target.longSize,
    __SIZEOF_LONG_LONG__: 8,
    __SIZEOF_INT128__: target.pointerSize === 8 && target.compiler !== 'msvc' && 16,
    __SIZEOF_FLOAT__: 4,
    __SIZEOF_DOUBLE__: target.doubleSize,
    __SIZEOF_LONG_DOUBLE__: target.longDoubleSize,
    __SIZEOF_POINTER__: target.pointerSize,
    __SIZEOF_SIZE_T__: target.pointerSize,
    __SIZEOF_PTRDIFF_T__: target.pointerSize,
    __SIZEOF_WCHAR_T__: target.wcharSize,
    __SIZEOF_WINT_T__: sizeOfInteger(target.wintType, target),
    // For the model of <time.h>; 0 leaves the type unknown.
    __MODEL_SIZEOF_TIME_T: target.timeSize ?? 0,
    __CHAR_UNSIGNED__: !target.charSigned && 1,
  };
}

/** `__X_TYPE__` and `__X_MAX__`. MSVC has none, but clang-cl does, and the model headers are built on them. */
function integerMacros(target: Target): Macros {
  const types: Record<string, IntegerName> = {
    SIZE: target.sizeType,
    PTRDIFF: target.ptrdiffType,
    WCHAR: target.wcharType,
    WINT: target.wintType,
    INTMAX: target.intmaxType,
    UINTMAX: unsignedOf(target.intmaxType),
    INTPTR: target.ptrdiffType,
    UINTPTR: target.sizeType,
    INT16: target.int16Type,
    UINT16: unsignedOf(target.int16Type),
    INT32: target.int32Type,
    UINT32: unsignedOf(target.int32Type),
    INT64: target.int64Type,
    UINT64: unsignedOf(target.int64Type),
  };
  const macros: Macros = {
    __INT8_TYPE__: 'signed char',
    __UINT8_TYPE__: 'unsigned char',
    __CHAR16_TYPE__: unsignedOf(target.int16Type),
    __CHAR32_TYPE__: unsignedOf(target.int32Type),
    __MODEL_INT32_IS_LONG: Number(target.int32Type === 'long'),
    __SCHAR_MAX__: '0x7f',
    __SHRT_MAX__: maximum('short', target),
    __INT_MAX__: maximum('int', target),
    __LONG_MAX__: maximum('long', target),
    __LONG_LONG_MAX__: maximum('long long', target),
  };
  for (const [name, type] of Object.entries(types)) {
    macros[`__${name}_TYPE__`] = type;
    macros[`__${name}_MAX__`] = maximum(type, target);
  }
  return macros;
}

/** The type's greatest value, as a constant of the type that it promotes to. */
function maximum(type: IntegerName, target: Target): string {
  const size = sizeOfInteger(type, target);
  const isUnsigned = type.startsWith('unsigned');
  const digits = (isUnsigned ? 'ff' : '7f').padEnd(size * 2, 'f');
  const longs = type.split('long').length - 1;
  return `0x${digits}${isUnsigned && size >= target.intSize ? 'U' : ''}${'L'.repeat(longs)}`;
}
