import type { Dialect } from '../../platform/dialect';

/** What a dialect changes in translation phases 1 to 4. */
export interface LexMode {
  /** Equal for equal modes. */
  key: string;
  cpp: boolean;
  gnu: boolean;
  /** C89 or C94. */
  oldC: boolean;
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
  /** Keep every token, even of a table of millions of numbers. */
  verbatim: boolean;
}

export interface LexOptions {
  trigraphs?: boolean;
  /** Nobody named the dialect, so later spellings that it would only misread are accepted too. */
  assumed?: boolean;
  verbatim?: boolean;
}

export function lexModeOf(
  { language, year, gnu }: Dialect,
  { trigraphs = false, assumed = false, verbatim = false }: LexOptions = {},
): LexMode {
  const cpp = language === 'c++';
  const mode = {
    cpp,
    gnu,
    oldC: !cpp && year < 1999,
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
    verbatim,
  };
  return { key: Object.values(mode).map(Number).join(''), ...mode };
}
