import type { Dialect } from '../platform/dialect';

/** What a dialect changes in translation phases 1 to 4. */
export interface LexMode {
  /** Equal for equal modes. */
  key: string;
  cpp: boolean;
  gnu: boolean;
  trigraphs: boolean;
  lineComments: boolean;
  digraphs: boolean;
  unicodePrefixes: boolean;
  rawStrings: boolean;
  digitSeparators: boolean;
  suffixes: boolean;
  spaceship: boolean;
  /** `#elifdef` and `#elifndef`. */
  elifdef: boolean;
  /** `true` is 1 in `#if`. */
  booleans: boolean;
}

/** With `assumed`, nobody named the dialect, so later spellings that it would only misread are accepted too. */
export function lexModeOf({ language, year, gnu }: Dialect, trigraphs = false, assumed = false): LexMode {
  const cpp = language === 'c++';
  const mode = {
    cpp,
    gnu,
    trigraphs: trigraphs || (!gnu && year < (cpp ? 2017 : 2023)),
    lineComments: cpp || gnu || year >= 1999,
    digraphs: cpp || gnu || year >= 1994,
    unicodePrefixes: year >= 2011 || (!cpp && gnu && year >= 1999),
    rawStrings: cpp ? year >= 2011 : gnu && year >= 1999,
    digitSeparators: assumed || year >= (cpp ? 2014 : 2023),
    suffixes: cpp && year >= 2011,
    spaceship: cpp && year >= 2020,
    elifdef: gnu || year >= 2023,
    booleans: cpp || year >= 2023,
  };
  return { key: Object.values(mode).map(Number).join(''), ...mode };
}
