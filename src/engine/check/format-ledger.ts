/** What all the configurations of one file, taken together, made of each format call that is written in it. */
import type { Directive, LexedFile } from '../../preprocessor/lexed-file';
import type { TranslationUnit } from '../../preprocessor/preprocessor';
import {
  type FormatCallCounts,
  sumCounts,
  UNCHECKED_CAUSES,
  type UncheckedCause,
} from '../../semantics/format/census/counts';
import type { FormatSite } from '../../semantics/format/census/site';
import { writtenCalls } from '../../semantics/format/census/written-calls';
import { partitionPoint } from '../../source/search';
import type { Location } from '../../source/source-file';
import type { Finding } from '../finding';

/** A finding in arguments that a macro threw away, or in a branch that was entered by force. */
export type TentativeFinding = Finding & { tentative?: true };

const CAUSES = Object.keys(UNCHECKED_CAUSES);
const LONGEST_NAME = 80;

export class FormatLedger {
  /** The best account of each call, by its offset. */
  private readonly sites = new Map<number, FormatSite>();
  readonly reached = new Set<Directive>();

  constructor(private readonly file: LexedFile) {}

  noteBranches({ stretches }: TranslationUnit): void {
    for (const { segment } of stretches)
      if (segment.file === this.file) for (const branch of segment.taken) this.reached.add(branch);
  }

  noteSites(sites: readonly FormatSite[]): void {
    for (const site of sites) {
      if (site.path !== this.file.path) continue;
      const known = this.sites.get(site.start);
      if (!known || rankOf(site) < rankOf(known)) this.sites.set(site.start, site);
    }
  }

  /** A tentative finding gives way to a firm one in its call, and to a configuration that shows another grammar there. */
  settle(findings: readonly TentativeFinding[]): Finding[] {
    const stands = ({ location }: Finding): boolean => {
      const holds = (site: FormatSite, { path, start }: Location): boolean =>
        path === site.path && site.start <= start && start < site.end;
      const site = [...this.sites.values()].findLast((each) => holds(each, location));
      if (!site || site.tentative) return site !== undefined;
      return !site.foreign && !findings.some((other) => !other.tentative && holds(site, other.location));
    };
    return findings.flatMap((each) => {
      if (!each.tentative) return each;
      const finding = { ...each };
      delete finding.tentative;
      return stands(finding) ? finding : [];
    });
  }

  counts(): FormatCallCounts {
    const sites = [...this.sites.values()].sort((a, b) => a.start - b.start);
    let furthest = 0;
    const ends = sites.map(({ end }) => (furthest = Math.max(furthest, end)));
    const missed = writtenCalls(
      this.file,
      ({ start }) => start < ends[partitionPoint(sites.length, (index) => sites[index].start <= start) - 1],
    );
    return sumCounts([
      { checked: sites.filter(({ cause }) => !cause).length, unchecked: [] },
      ...sites.flatMap(({ start, cause }) => (cause ? this.unchecked(start, cause) : [])),
      ...missed.map(({ start }) => {
        const branch = this.file.branchAt(start);
        return this.unchecked(
          start,
          branch && !this.reached.has(branch) ? 'not-reached' : 'unknown-function',
        );
      }),
    ]);
  }

  private unchecked(offset: number, cause: UncheckedCause): FormatCallCounts {
    const { source, path } = this.file;
    const name = /^[\w$]+/.exec(source.text.slice(offset, offset + LONGEST_NAME))?.[0] ?? '(expression)';
    return { checked: 0, unchecked: [{ name, cause, count: 1, path, line: source.lineAt(offset) }] };
  }
}

function rankOf({ cause, tentative }: FormatSite): number {
  return (tentative ? CAUSES.length + 1 : 0) + (cause ? CAUSES.indexOf(cause) : -1);
}
