import type { Options } from 'yargs';
import type { Invocation } from './invocation';

export const EXIT = { clean: 0, findings: 1, trouble: 2 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** The operands, in yargs's notation. */
  usage: string;
  summary: string;
  options: Record<string, Options>;
  /** How many it takes, at least and at most. */
  operands: [number, number];
  takesCompilerFlags?: boolean;
  /** Loads the command's code, which the other commands do not pay for. */
  load(): Promise<{ run(invocation: Invocation): Promise<ExitCode> }>;
}
