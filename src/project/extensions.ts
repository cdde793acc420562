import type { Language } from '../platform/dialect';

const SOURCES = 'c|cc|cp|cpp|cxx|c\\+\\+|cppm|ixx|ino|cu';
const HEADERS = 'h|hh|hp|hpp|hxx|h\\+\\+|inl|ipp|tcc|tpp|txx|cuh';
const FRAGMENTS = 'inc|incl|def|tbl';

const TRANSLATION_UNIT = new RegExp(`\\.(?:${SOURCES})$`, 'i');
const C_OR_CXX = new RegExp(`\\.(?:${SOURCES}|${HEADERS})$`, 'i');
const INCLUDABLE = new RegExp(`\\.(?:${SOURCES}|${HEADERS}|${FRAGMENTS})$`, 'i');

/** What the Arduino builder and nvcc include before a file's first line. */
const IMPLIED_INCLUDES: readonly [extension: RegExp, header: string][] = [
  [/\.ino$/i, 'Arduino.h'],
  [/\.cuh?$/i, 'cuda_runtime.h'],
];

/** Whether discovery takes this file for C or C++, source or header, or for a gettext catalogue. */
export function hasLintedExtension(path: string): boolean {
  return C_OR_CXX.test(path) || isCatalogue(path);
}

/** Whether the file is compiled by itself rather than included. */
export function hasSourceExtension(path: string): boolean {
  return TRANSLATION_UNIT.test(path) || isCatalogue(path);
}

/** A linted file, or a fragment that makes sense only where it is included. */
export function hasIncludableExtension(path: string): boolean {
  return INCLUDABLE.test(path) || isCatalogue(path);
}

/** Undefined where the extension does not settle it, as for `.h`. */
export function languageOfExtension(path: string): Language | undefined {
  if (path.endsWith('.c')) return 'c';
  return C_OR_CXX.test(path) && !/\.h$/i.test(path) ? 'c++' : undefined;
}

export function impliedIncludesOf(path: string): string[] {
  return IMPLIED_INCLUDES.flatMap(([extension, header]) => (extension.test(path) ? header : []));
}

/** A gettext catalogue. The letter case counts: Automake names its lists of dependencies `.Po`. */
export function isCatalogue(path: string): boolean {
  return path.endsWith('.po');
}
