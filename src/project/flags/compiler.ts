import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseStandard, type Language } from '../../platform/dialect';
import { UsageError } from '../../source/errors';
import type { CompilerProfile } from './compile-flags';
import { splitPosix } from '../database/shell-words';
import { spawn } from '../spawn';

export type Profiles = Partial<Record<Language, CompilerProfile>>;

const TIMEOUT_MS = 30_000;

/** The GCC-compatible compiler that the user named, perhaps with flags: `gcc`, `clang -m32`. */
export class Compiler {
  private readonly answers = new Map<string, CompilerProfile | string>();

  constructor(
    private readonly command: string,
    private readonly cwd: string,
  ) {}

  /** Throws if it answers for none of the languages. `standard` applies to its own language only. */
  profiles(languages: readonly Language[], standard: string | undefined): Profiles {
    const profiles: Profiles = {};
    let problem = '';
    for (const language of languages) {
      const applies = standard !== undefined && parseStandard(standard)?.language === language;
      const answer = this.answer(language, applies ? standard : undefined);
      if (typeof answer === 'string') problem ||= answer;
      else profiles[language] = answer;
    }
    if (!profiles.c && !profiles['c++']) throw new UsageError(`--compiler ${this.command}: ${problem}`);
    return profiles;
  }

  private answer(language: Language, standard: string | undefined): CompilerProfile | string {
    const key = `${language} ${standard}`;
    const answer = this.answers.get(key) ?? this.ask(['-x', language, ...standardFlag(standard)]);
    this.answers.set(key, answer);
    return answer;
  }

  /** A profile, or why there is none. */
  private ask(flags: readonly string[]): CompilerProfile | string {
    const isPath = existsSync(resolve(this.cwd, this.command));
    const [program, ...own] = isPath ? [this.command] : splitPosix(this.command);
    const { status, error, output } = spawn(program, [...own, ...flags, '-dM', '-E', '-v', '-'], {
      cwd: this.cwd,
      env: { ...process.env, LC_ALL: 'C' },
      input: '',
      timeout: TIMEOUT_MS,
    });
    if (error && status === null) return `cannot be run: ${error.message}`;
    const [, stdout, stderr] = output.map(String);
    if (status === 0 && stdout.includes('#define ')) {
      return {
        predefines: stdout,
        systemDirs: searchList(stderr).map((folder) => resolve(this.cwd, folder)),
      };
    }
    return /^.*error.*$/m.exec(stderr)?.[0] ?? 'does not answer -dM -E as GCC and Clang do';
  }
}

/** Compilers from before a standard's release know it only by its draft name, which later ones still accept. */
function standardFlag(standard: string | undefined): string[] {
  if (standard === undefined) return [];
  return [`-std=${standard.replace(/^(c|gnu)23$/, '$12x').replace(/\+\+23$/, '++2b')}`];
}

function searchList(log: string): string[] {
  const list = /^#include <\.\.\.> search starts here:\r?\n([^]*?)^End of search list/m.exec(log)?.[1] ?? '';
  const lines = list.split('\n').map((line) => line.trim());
  return lines.filter((line) => line !== '' && !line.endsWith('(framework directory)'));
}
