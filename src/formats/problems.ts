/** Wording that the `%` grammars share. */
import type { Directive, FormatOptions, FormatProblem } from './directive';

/** A problem that has no place yet. */
export type Fault = Omit<FormatProblem, 'start' | 'end'>;

const OS_NAMES = { linux: 'Linux', windows: 'Windows', macos: 'macOS', any: 'any platform' };

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function fault(kind: Fault['kind'], message: string, help: string): Fault {
  return { kind, message, help, certain: true };
}

/** Something that has no effect, or that the libraries in use tolerate. */
export function remark(kind: Fault['kind'], message: string, help: string): Fault {
  return { kind, message, help, certain: false };
}

/** A remark that is worth reporting by default: its writer expected an effect. */
export function slip(kind: Fault['kind'], message: string, help: string): Fault {
  return { ...remark(kind, message, help), notable: true };
}

export function placed(found: Fault, { start, end }: { start: number; end: number }): FormatProblem {
  return { start, end, ...found };
}

/** Code in backticks, with control characters written as escapes. */
export function quote(code: string): string {
  const escape = (character: string): string =>
    ESCAPES[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return `\`${code.replace(/\p{Cc}/gu, escape)}\``;
}

export function osName({ os, library }: FormatOptions): string {
  return os === 'linux' && library && library !== 'glibc' ? library : OS_NAMES[os];
}

export function incomplete(text: string, start: number): FormatProblem {
  const message = `the format ends in ${quote(text.slice(start))}, which has no conversion`;
  const help = 'write `%%` for a percent sign, or finish the directive';
  return placed(fault('incomplete', message, help), { start, end: text.length });
}

export function unknownConversion(spelling: string, family: string): Fault {
  const help = `write \`%%\` for a percent sign, or use a conversion that \`${family}\` has`;
  return fault('conversion', `${quote(spelling)} is not a ${family} conversion`, help);
}

/** A `%` conversion with anything between its two signs. */
export function decoratedPercent({ start, end }: Directive, text: string): Fault | undefined {
  if (end - start === 2) return undefined;
  const message = `${quote(text.slice(start, end))} is read as one directive, but nothing may stand inside \`%%\``;
  return fault('syntax', message, 'write each percent sign as `%%`');
}
