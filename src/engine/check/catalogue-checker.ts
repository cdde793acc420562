/** Lints a gettext catalogue. */
import { type Entry, flagsOf, readCatalogue, referencesOf } from '../../catalogues/catalogue';
import type { TextRange } from '../../catalogues/message';
import type { Use, UseQuery } from '../../catalogues/use-finder';
import type { SourceFile } from '../../source/source-file';
import type { Finding } from '../finding';
import type { Unit } from '../plan';
import type { CatalogueCheck, CatalogueContext, CatalogueReport } from '../rules/catalogue-context';
import type { RuleMeta } from '../rules/meta';

type CatalogueRule = RuleMeta & { checks: { translation?: CatalogueCheck } };

/** A fault of syntax is a failure, but the entries around it are still checked. */
export function checkCatalogue(
  source: SourceFile,
  unit: Unit,
  rules: readonly CatalogueRule[],
  findUses: (query: UseQuery) => Use[] | undefined,
): { findings: Finding[]; failure?: string } {
  if (rules.length === 0) return { findings: [] };
  const findings: Finding[] = [];
  const contexts = rules.map((rule): CatalogueContext => ({
    usesOf: (entry) => usesOf(entry, unit, findUses),
    report: (report) => void findings.push(toFinding(report, rule, source)),
  }));
  let faultAt: number | undefined;
  readCatalogue(source.text, {
    entry(entry) {
      if (mayMisformat(entry, source))
        rules.forEach(({ checks }, index) => checks.translation?.(entry, contexts[index]));
    },
    fault: (at) => (faultAt ??= at),
  });
  if (faultAt === undefined) return { findings };
  return { findings, failure: `breaks the syntax of a gettext catalogue at line ${source.lineAt(faultAt)}` };
}

/** `msgfmt` leaves fuzzy entries out, and the entry with no original is the catalogue's header. */
function mayMisformat(entry: Entry, { text }: SourceFile): boolean {
  const hasOriginal = entry.original.pieces.some(({ start, end }) => end > start);
  return hasOriginal && text.slice(entry.start, entry.end).includes('%') && !flagsOf(entry).includes('fuzzy');
}

function usesOf(
  entry: Entry,
  unit: Unit,
  findUses: (query: UseQuery) => Use[] | undefined,
): Use[] | undefined {
  return findUses({ text: entry.original.value, catalogue: unit.path, references: referencesOf(entry) })
    ?.filter(({ context }) => context === undefined || context === entry.context?.value)
    .map((use) => asConfigured(use, unit));
}

function asConfigured(use: Use, { formatFunctions }: Unit): Use {
  const { receiver } = use;
  const setting = formatFunctions.find(({ name }) => name.split(/::|\./).at(-1) === receiver?.name);
  if (!setting) return use;
  const isPlainPrintf = setting.style === 'printf' && !setting.conversions;
  return { ...use, role: isPlainPrintf && setting.format - 1 === receiver?.index ? 'printf' : 'text' };
}

function toFinding(
  { at, message, help, related }: CatalogueReport,
  rule: RuleMeta,
  source: SourceFile,
): Finding {
  const locate = ({ start, end }: TextRange): Finding['location'] => source.locate(start, end);
  return {
    ruleId: rule.id,
    level: rule.level === 'strict' ? 'warning' : rule.level,
    message,
    help,
    location: locate(at),
    expansions: [],
    related: related.map((note) => ({
      message: note.message,
      location: 'path' in note.at ? note.at : locate(note.at),
    })),
    flow: [],
  };
}
