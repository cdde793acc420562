import type { RuleMeta } from '../rules/meta';

/** A rule's documentation. The engine's own finding has some too, but belongs to no family of rules. */
export type RuleDescription = Omit<RuleMeta, 'family'> & { family: string };

export const UNUSED_SUPPRESSION: RuleDescription = {
  id: 'unused-suppression',
  family: 'suppression',
  level: 'warning',
  summary: 'A suppression comment that silences nothing, or names an unknown rule.',
  explanation:
    'A comment that outlives its finding hides the next real one on that line, and a comment with a ' +
    'misspelled rule never worked. Remove it, or correct the name.',
  examples: {
    language: 'c',
    wrong: 'const char *name = "plain"; // strlint-disable-line unknown-escape\n',
    right: 'const char *name = "plain";\n',
  },
  exceptions: [
    'Rules that did not run.',
    "A comment on a header's `#define`, whose uses may lie outside the linted files.",
  ],
};
