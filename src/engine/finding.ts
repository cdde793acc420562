import type { Location } from '../source/source-file';

export type Level = 'error' | 'warning';

export interface Note {
  message: string;
  location: Location;
}

export interface Edit {
  location: Location;
  text: string;
}

export interface Fix {
  description: string;
  /** The present code cannot be what was meant, or the meaning is kept. */
  safe: boolean;
  /** All in the finding's file; applied together or not at all. */
  edits: Edit[];
}

export interface Finding {
  ruleId: string;
  level: Level;
  /** What the code really does. Code is quoted in backticks. */
  message: string;
  /** What to write instead. */
  help: string;
  location: Location;
  /** The macro expansion steps, outermost first. Each points into a macro's definition. */
  expansions: Note[];
  /** Other places that explain the finding, such as a declaration. */
  related: Note[];
  /** The path that leads to the fault, in execution order and ending at the finding; or empty. */
  flow: Note[];
  fix?: Fix;
  /** The targets on which it holds, when several were asked for or an `#if` branch implied one. */
  targets?: string[];
  /** The `#if` condition under which it holds, when the given configuration skips that code. */
  condition?: string;
}
