export type Language = 'c' | 'c++';

/** A language standard. */
export interface Dialect {
  language: Language;
  /** The year in the standard's name: 1989, 1994, 1999, 2011, 2017, 2023; for C++ 1998, 2011, 2014, 2017, 2020, 2023, 2026. */
  year: number;
  /** `gnu17` rather than `c17`. */
  gnu: boolean;
}

export const DEFAULT_DIALECTS: Record<Language, Dialect> = {
  c: { language: 'c', year: 2017, gnu: true },
  'c++': { language: 'c++', year: 2020, gnu: true },
};

/** What may follow `c`, `gnu`, `c++` or `gnu++`, by year. Drafts after C23 are read as C23. */
const VERSIONS: Record<Language, Record<number, string[]>> = {
  c: {
    1989: ['89', '90'],
    1999: ['99', '9x'],
    2011: ['11', '1x'],
    2017: ['17', '18'],
    2023: ['23', '2x', '2y', 'latest'],
  },
  'c++': {
    1998: ['98', '03'],
    2011: ['11', '0x'],
    2014: ['14', '1y'],
    2017: ['17', '1z'],
    2020: ['20', '2a'],
    2023: ['23', '2b', '23preview'],
    2026: ['26', '2c', 'latest'],
  },
};

/** What may follow `iso9899:`, by year. */
const ISO_VERSIONS: Record<number, string[]> = {
  1989: ['1990'],
  1994: ['199409'],
  1999: ['1999', '199x'],
  2011: ['2011'],
  2017: ['2017', '2018'],
  2023: ['2024'],
};

/** Reads the value of GCC's `-std=` or MSVC's `/std:`. */
export function parseStandard(name: string): Dialect | undefined {
  const match = /^(iso9899:|gnu\+\+|c\+\+|gnu|c)(.+)$/.exec(name);
  if (!match) return undefined;
  const [, family, version] = match;
  const language = family.endsWith('++') ? 'c++' : 'c';
  const versions = family === 'iso9899:' ? ISO_VERSIONS : VERSIONS[language];
  const entry = Object.entries(versions).find(([, spellings]) => spellings.includes(version));
  return entry && { language, year: Number(entry[0]), gnu: family.startsWith('gnu') };
}
