/** What the format grammars share. Every offset is an index into the decoded string; ends are exclusive. */
import type { CLibrary } from '../platform/targets';

export type FormatOs = 'linux' | 'windows' | 'macos';

export interface FormatOptions {
  /** `any` accepts every platform's extensions. */
  os: FormatOs | 'any';
  /** The C library, if it is known. An embedded one is read as Linux's is, but for what is said of it by name. */
  library?: CLibrary;
  /** The `wprintf` family. */
  wide: boolean;
}

/** `fast` is C23's `wfN`, whose width is the library's choice. */
export type IntegerSize =
  | 'char'
  | 'short'
  | 'int'
  | 'long'
  | 'long long'
  | 'size_t'
  | 'ptrdiff_t'
  | 'intmax_t'
  | 'int8'
  | 'int16'
  | 'int32'
  | 'int64'
  | 'fast';

/** Text points to characters, `pointer` to anything else; `void *` is either. `object` is any class but a `string`. */
export type ValueKind = 'integer' | 'floating' | 'text' | 'wide text' | 'pointer' | 'string' | 'object';

/** What a directive needs its argument to be. */
export type Expectation =
  | { kind: 'integer'; size: IntegerSize; signed: boolean }
  /** `other` is a decimal floating type. */
  | { kind: 'floating'; size: 'float' | 'double' | 'long double' | 'other' }
  | { kind: 'character'; wide: boolean }
  /** For `scanf`, a writable buffer. `either`: the platforms differ, and none was named. */
  | { kind: 'string'; wide: boolean | 'either' }
  | { kind: 'pointer' }
  | { kind: 'pointer-to'; to: Expectation }
  /** Only the kind of value counts. `name` follows "expects" in a message. */
  | { kind: 'loose'; accepts: readonly ValueKind[]; name: string }
  /** Also what a faulty directive expects, so that one fault gives one finding. */
  | { kind: 'unknown' };

/** One argument that a directive consumes. */
export interface Slot {
  /** Counted from 0 among the variadic arguments. */
  index: number;
  role: 'value' | 'width' | 'precision' | 'buffer-size';
  expects: Expectation;
}

export interface Directive {
  start: number;
  end: number;
  flags: string;
  width?: number | '*';
  precision?: number | '*';
  /** The length modifier; for `strftime`, `E` or `O`. */
  length: string;
  /** Where the length modifier is, or would be. */
  lengthStart: number;
  /** In C one character, and `[` for a whole scanset. A dialect's may be longer: `pI4`. */
  conversion: string;
  /** The `n` of `%n$`, counted from 1. */
  position?: number;
  /** `scanf`'s `*`. */
  suppressed?: boolean;
  /** `scanf`'s `m`. */
  allocates?: boolean;
  slots: Slot[];
}

export interface FormatProblem {
  start: number;
  end: number;
  kind: 'incomplete' | 'conversion' | 'length' | 'flag' | 'position' | 'syntax';
  message: string;
  help: string;
  /** Undefined behaviour or an error, rather than something ignored or redundant. */
  certain: boolean;
  /** Though not certain, it is reported by default. */
  notable?: boolean;
}

export interface ParsedFormat {
  /** A directive that the end of the text cuts short is only a problem, and is not listed here. */
  directives: Directive[];
  problems: FormatProblem[];
  positional: boolean;
  /** One more than the highest slot index. */
  argumentCount: number;
  /** Where the reading stopped, at a directive that may be valid but is not known. */
  readTo?: number;
}

export const UNKNOWN: Expectation = { kind: 'unknown' };

/** Whether an extension that only `platforms` have is accepted. */
export function accepts({ os }: FormatOptions, ...platforms: FormatOs[]): boolean {
  return os === 'any' || platforms.includes(os);
}
