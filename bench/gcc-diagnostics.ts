import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { hasLintedExtension } from '../src/project/extensions';
import { run } from './processes';
import { type Compilation, gccCommand } from './project';

export interface Diagnostic {
  line: number;
  isError: boolean;
  message: string;
}

/** Without macro tracking, gcc reports a fault at the line of the macro's use. */
const FLAGS = [
  '-fsyntax-only',
  '-Wformat',
  '-Wno-format-zero-length',
  '-ftrack-macro-expansion=0',
  '-fno-diagnostics-show-caret',
];
const DIAGNOSTIC = /^(.+?):(\d+):(?:\d+:)? (warning|(?:fatal )?error): (.*)$/gm;
const FORMAT_PRAGMA =
  /^[ \t]*#[ \t]*pragma[ \t]+GCC[ \t]+diagnostic[ \t]+ignored[ \t]+"-Wformat(?:=|-extra-args)?"/gm;

/** The format warnings and the errors in the compiled file itself. */
export async function gccDiagnostics(compilation: Compilation): Promise<Diagnostic[]> {
  const { stderr } = await run(gccCommand(compilation, FLAGS));
  return [...stderr.matchAll(DIAGNOSTIC)]
    .filter(([, file]) => resolve(compilation.directory, file) === compilation.file)
    .map(([, , line, level, message]) => ({ line: Number(line), isError: level !== 'warning', message }))
    .filter(({ isError, message }) => isError || message.includes('[-Wformat'));
}

/** Removes the pragmas that turn -Wformat off, from every source file under the folder. */
export function unmuteFormatWarnings(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) unmuteFormatWarnings(path);
    if (!entry.isFile() || !hasLintedExtension(path)) continue;
    const text = readFileSync(path, 'latin1');
    if (text.search(FORMAT_PRAGMA) >= 0) writeFileSync(path, text.replace(FORMAT_PRAGMA, ''), 'latin1');
  }
}
