import type { Language } from '../../platform/dialect';
import type { Level } from '../finding';

export type Family = 'literal' | 'concatenation' | 'usage' | 'format' | 'macro';

/** What users read about a rule. `explain`, docs/rules/ and the SARIF help all come from it. */
export interface RuleMeta {
  id: string;
  family: Family;
  /** `strict` rules are off unless asked for, and then warnings. */
  level: Level | 'strict';
  /** One sentence. Like `explanation` and `exceptions`, it is Markdown with inline code only. */
  summary: string;
  explanation: string;
  /** Whole files. The tests check that the rule reports `wrong` and not `right`. */
  examples: { language: Language | 'po'; wrong: string; right: string };
  /** What the rule stays quiet on. */
  exceptions: string[];
  /** The forms that it reports only through `strict`, `all` or the configuration's `strictForms`. */
  strictForms?: string;
  /** In C it has only strict forms, so asking for it by id turns them on, as for a strict rule. */
  strictInC?: boolean;
  /** The fixes that it offers, each as a sentence: the safe ones, and those for `--fix-unsafe`. */
  fixes?: { safe?: string; unsafe?: string };
  references?: { cert?: string[]; misra?: string[]; cwe?: number[] };
  /** From 0.1 to 10, for security rules only. */
  securitySeverity?: number;
  /** Less specific rules, whose findings give way where they overlap one of this rule's. */
  supersedes?: string[];
}
