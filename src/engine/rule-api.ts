/** Everything that a rule may import. docs/writing-a-rule.md shows it in use. */
export type {
  Change,
  CodeContext,
  Context,
  DiagnosticContext,
  Place,
  Remark,
  Report,
  Rule,
  Suggestion,
} from './rules/rule';
export * from './rules/api/catalogues';
export * from './rules/api/flow';
export * from './rules/api/format-calls';
export * from './rules/api/formats';
export * from './rules/api/syntax';
export * from './rules/api/targets';
export * from './rules/wakes';
