import type { Token } from './token';

export type DiagnosticKind =
  | 'argument-count'
  | 'definition'
  | 'condition'
  | 'include'
  | 'redefinition'
  | 'paste'
  | 'structure'
  | 'unknown-directive'
  | 'error-directive';

/** Something that a compiler would reject. Preprocessing goes on regardless. */
export interface Diagnostic {
  kind: DiagnosticKind;
  message: string;
  help: string;
  first: Token;
  last: Token;
  /** The tokens that make the fault, where they are not just `first` and `last`. */
  cause?: Token[];
  /** The definition that it conflicts with. */
  other?: Token;
  /** A name that is no macro here, and would explain it if it were one. */
  dependsOnUndefined?: boolean;
}

export type Diagnose = (diagnostic: Diagnostic) => void;
