/**
 * One cause, one finding. A macro's mistake shows at each use, and comments, baselines and fixes deal with each;
 * only then do the reports fold the uses that are left into the first.
 */
import type { Finding, Note } from '../engine/finding';
import { firstOverlap } from '../engine/suppressions/coverage';
import { outline, type Range } from '../engine/suppressions/scanner';
import { intern } from '../preprocessor/name';
import { addTo } from '../source/multimap';
import { portablePath } from '../source/portable-path';
import type { Location } from '../source/source-file';
import { Keyword } from '../syntax/keywords';
import type { Report } from './report';

/** A finding, and the others that the same mistake causes. */
export interface Folded<T> {
  first: T;
  others: T[];
}

/** What folding knows of a finding. */
export interface Use {
  /** Equal for the findings that one mistake causes. */
  cause: string;
  message: string;
}

/** GitHub rejects a result with over 1,000 locations. */
const MAX_USES = 900;

export function foldFindings(report: Report): Folded<Finding>[] {
  const causes = new Causes(report);
  return fold(report.findings, (finding) => causes.useOf(finding));
}

/** With the other uses after its own related places. */
export function asOneFinding({ first, others }: Folded<Finding>): Finding {
  const uses = others.map(({ location, message }): Note => ({
    location,
    message: describeUse(message, first.message),
  }));
  return { ...first, related: [...first.related, ...uses] };
}

export function describeUse(message: string, firstMessage: string): string {
  return message === firstMessage ? 'the same at this use' : `at this use, ${message}`;
}

/** Keeps the order. Two uses that differ in more than names stay apart: each may be a mistake of its own. */
export function fold<T>(items: readonly T[], useOf: (item: T) => Use | undefined): Folded<T>[] {
  const uses = items.map(useOf);
  const messages = new Map<string, string[]>();
  for (const use of uses) if (use) addTo(messages, use.cause, withoutNames(use.message));
  const open = new Map<string, Folded<T>>();
  return items.flatMap((item, index) => {
    const cause = uses[index]?.cause;
    const [one, two, three] = (cause && messages.get(cause)) || [];
    const group = cause === undefined ? undefined : open.get(cause);
    if (group && group.others.length < MAX_USES && (one === two || three !== undefined)) {
      group.others.push(item);
      return [];
    }
    const started: Folded<T> = { first: item, others: [] };
    if (cause !== undefined) open.set(cause, started);
    return started;
  });
}

/** Of the code that a message quotes, only the keywords are left: the types, and the statements. */
function withoutNames(message: string): string {
  const isKeyword = (word: string): boolean => intern(word).keyword !== Keyword.None;
  return message.replace(/`[^`]*`/g, (code) => (code.match(/\w+/g) ?? []).filter(isKeyword).join(' '));
}

interface Definition extends Range {
  name: string;
}

/** Finds the place in a `#define` that a finding at one of its uses is due to. */
export class Causes {
  private readonly definitions = new Map<string, Definition[]>();

  constructor(private readonly report: Pick<Report, 'sources' | 'root'>) {}

  useOf(finding: Finding): Use | undefined {
    const { ruleId, level, message } = finding;
    // What takes several steps is the doing of the code around the macro.
    if (finding.flow.length > 0) return undefined;
    const blamed = this.blamedPlace(finding);
    const place = blamed ?? this.placeOfWholeFault(finding);
    if (!place) return undefined;
    const where = `${portablePath(this.report.root, place.path)}:${place.line}:${place.column}`;
    return { cause: `${ruleId} ${level} ${where}${blamed ? '' : ` ${message}`}`, message };
  }

  /** The rule points into the macro that is being used: at a directive, a semicolon or its name. */
  private blamedPlace({ location, related, expansions }: Finding): Location | undefined {
    const place = related[0]?.location;
    const definition = place && this.definitionAt(place);
    if (!definition || definition === this.definitionAt(location)) return undefined;
    const isExpanded = expansions.some((step) => this.definitionAt(step.location) === definition);
    return isExpanded || this.startsWithUseOf(location, definition) ? place : undefined;
  }

  /** The finding marks a whole use, and nothing says that the use could be mended. */
  private placeOfWholeFault({ location, related, expansions, fix }: Finding): Location | undefined {
    if (expansions.length === 0 || related.length > 0 || fix) return undefined;
    const place = expansions[0].location;
    const definition = this.definitionAt(place);
    return definition && this.startsWithUseOf(location, definition) ? place : undefined;
  }

  private startsWithUseOf({ path, start, end }: Location, { name }: Definition): boolean {
    const text = this.report.sources.find(path)?.text.slice(start, end) ?? '';
    return /^\w+/.exec(text)?.[0] === name;
  }

  private definitionAt({ path, start }: Location): Definition | undefined {
    let definitions = this.definitions.get(path);
    if (!definitions) {
      const text = this.report.sources.find(path)?.text ?? '';
      const nameOf = (range: Range): string =>
        /define[\s\\]+(\w+)/.exec(text.slice(range.start, range.end))?.[1] ?? '';
      definitions = outline(text).defines.map((range) => ({ ...range, name: nameOf(range) }));
      this.definitions.set(path, definitions);
    }
    return firstOverlap(definitions, { start, end: start });
  }
}
