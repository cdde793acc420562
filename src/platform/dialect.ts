export type Language = 'c' | 'c++';

/** A language standard. */
export interface Dialect {
  language: Language;
  /** The year in the standard's name: 1989, 1994, 1999, 2011, 2017, 2023; for C++ 1998, 2011, 2014, 2017, 2020, 2023, 2026. */
  year: number;
  /** `gnu17` rather than `c17`. */
  gnu: boolean;
}
