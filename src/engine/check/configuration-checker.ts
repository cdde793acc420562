/** Runs the rules on one translation unit, as one configuration has preprocessed it. */
import { type Target, targetKey } from '../../platform/targets';
import type { Directive, LexedFile } from '../../preprocessor/lexed-file';
import type { Name } from '../../preprocessor/name';
import type { TranslationUnit } from '../../preprocessor/preprocessor';
import { originsOf, spanBetween } from '../../preprocessor/provenance';
import type { Token } from '../../preprocessor/token';
import { DeclarationIndex, type PlacedChunk } from '../../semantics/declarations/declaration-index';
import type { FormatSite } from '../../semantics/format/census/site';
import { Program, type ProgramSetting } from '../../semantics/program';
import { timed } from '../../source/stopwatch';
import type { Range } from '../../syntax/ast';
import { firstToken, lastToken } from '../../syntax/nodes';
import type { Reach } from '../configurations/reach';
import type { Finding } from '../finding';
import type { Unit } from '../plan';
import type { DiagnosticContext, Report, Rule } from '../rules/rule';
import { ALL_WOKEN, type Woken } from '../rules/waker';
import { type ChunkResult, sameLookups } from './chunk-result';
import { CodeChecker, type CodeCheckOptions } from './code-checker';
import { formatFacts } from './format-facts';
import type { FormatLedger, TentativeFinding } from './format-ledger';
import { toFinding, tokensAt } from './locate';
import type { Session } from './session';

export interface Configuration {
  unit: Unit;
  /** The file being linted: the main file, or a header that the main file includes. */
  file: LexedFile;
  isMain: boolean;
  target: Target;
  targetUncertain: boolean;
  /** For a guess: the branches that it is the first to take. Only findings that involve one count, and go to `blame`. */
  fresh:
    | {
        branches: Directive[];
        reach: Reach;
        forced?: true;
        blame(finding: TentativeFinding, branch: Directive): void;
      }
    | undefined;
  onBody: CodeCheckOptions['onBody'];
  ledger: FormatLedger;
}

const MOST_RESULTS = 8;

const everything = (): Woken => ALL_WOKEN;

export class ConfigurationChecker {
  /** Known after `run`. */
  wakingNames: ReadonlySet<Name> = new Set();

  constructor(
    private readonly session: Session,
    private readonly configuration: Configuration,
    private readonly translation: TranslationUnit,
  ) {}

  run(): Finding[] {
    const { session, configuration } = this;
    const findings = this.checkDiagnostics();
    if (!session.rules.needsCode && !configuration.onBody) return findings;
    configuration.ledger.noteBranches(this.translation);
    const index = timed(
      'outline',
      () => new DeclarationIndex(this.translation.stretches, session.declarations),
    );
    this.wakingNames = session.rules.waker.namesIn(index.chunks);
    const inFile = (placed: PlacedChunk): boolean =>
      placed.stretches.some(({ segment }) => segment.file === configuration.file);
    const own = index.chunks.filter(inFile);
    // Its includers will ask the same of it.
    if (own.length === 1 && !configuration.isMain && !configuration.fresh && !configuration.onBody)
      return [...findings, ...this.checkHeaderChunk(own[0], index)];
    const visible =
      own.length === 0 ? 0 : configuration.isMain ? Infinity : own[own.length - 1].chunk.order + 1;
    findings.push(
      ...this.checkChunks(own, (name, keep) => index.find(name, visible, keep), configuration.isMain),
    );
    if (!configuration.isMain || configuration.fresh) return findings;
    for (const placed of index.chunks) {
      if (!inFile(placed) && placed.stretches.some(({ segment }) => segment.file.own))
        findings.push(...this.checkHeaderChunk(placed, index));
    }
    return findings;
  }

  checkDiagnostics(): Finding[] {
    const { target, targetUncertain, fresh, file, isMain } = this.configuration;
    const findings: Finding[] = [];
    for (const { segment, incomplete } of this.translation.stretches) {
      if (segment.diagnostics.length === 0 || !(segment.file === file || (isMain && segment.file.own)))
        continue;
      const setting = { target, targetUncertain, incomplete, guessed: fresh !== undefined };
      const emit = this.session.rules.emitter<DiagnosticContext>(setting, (report, rule) =>
        this.collect(findings, report, rule, undefined),
      );
      for (const diagnostic of segment.diagnostics) emit('diagnostic', diagnostic);
    }
    return findings;
  }

  private checkChunks(
    chunks: PlacedChunk[],
    find: ProgramSetting['find'],
    wholeUnit: boolean,
    sites: FormatSite[] = [],
    idleNames?: Set<Name>,
  ): Finding[] {
    const { session, configuration } = this;
    const { unit, file, target, targetUncertain, fresh, onBody } = configuration;
    const program = new Program({
      cpp: file.mode.cpp,
      target,
      targetUncertain,
      incomplete: chunks.some(({ stretches }) => stretches.some(({ incomplete }) => incomplete)),
      find,
      code: chunks.map(({ chunk }) => chunk.tokens),
      wholeUnit,
      forced: fresh?.forced,
      discarded: chunks.flatMap(({ stretches }) =>
        stretches.flatMap(({ segment }) => segment.discardedFormats),
      ),
      formats: formatFacts(unit.formatFunctions, session),
    });
    const findings: Finding[] = [];
    const checker = new CodeChecker(
      program,
      session.rules,
      (report, rule, tentative) => this.collect(findings, report, rule, program, tentative),
      {
        wakes:
          (session.savings.skipBodies ?? true) && !onBody
            ? session.rules.waker.in(program, this.wakingNames, idleNames)
            : everything,
        wanted: fresh && ((range) => isReached(range, fresh.reach, file)),
        sites,
        onBody,
      },
    );
    timed('rules', () =>
      chunks.forEach(({ chunk }) => chunk.entries.forEach((entry) => checker.check(entry))),
    );
    configuration.ledger.noteSites(sites);
    return findings;
  }

  private checkHeaderChunk(placed: PlacedChunk, index: DeclarationIndex): Finding[] {
    const { chunkResults, files } = this.session;
    const { chunk, stretches } = placed;
    const { target, unit } = this.configuration;
    const find: ProgramSetting['find'] = (name, keep) => index.find(name, chunk.order + 1, keep);
    const setting = `${targetKey(target)} ${stretches.some(({ incomplete }) => incomplete)} ${unit.formatFunctions.length > 0 ? JSON.stringify(unit.formatFunctions) : ''}`;
    const results = chunkResults.get(chunk) ?? [];
    let result = results.find(
      (known) =>
        known.setting === setting &&
        !known.idleNames.some((name) => this.wakingNames.has(name)) &&
        sameLookups(known.lookups, find),
    );
    if (!result) {
      const lookups: ChunkResult['lookups'] = [];
      const sites: FormatSite[] = [];
      const idleNames = new Set<Name>();
      const outer = files.used;
      files.used = new Set();
      const findings = this.checkChunks(
        [placed],
        (name, keep) => {
          const entries = find(name, keep);
          lookups.push({ name, keep, entries });
          return entries;
        },
        false,
        sites,
        idleNames,
      );
      result = {
        setting,
        lookups,
        idleNames: [...idleNames],
        dependencies: [...files.used],
        findings,
        sites,
        lastUse: 0,
      };
      files.used = outer;
      if (placed.shared) chunkResults.set(chunk, [result, ...results].slice(0, MOST_RESULTS));
    }
    result.lastUse = this.session.segments?.clock ?? 0;
    for (const id of result.dependencies) files.used.add(id);
    this.configuration.ledger.noteSites(result.sites);
    return result.findings;
  }

  private collect(
    findings: Finding[],
    report: Report,
    rule: Rule,
    program: Program | undefined,
    tentative = false,
  ): void {
    const { fresh } = this.configuration;
    const branch =
      fresh &&
      firstDefined([report.at, ...(report.cause ?? [])].flatMap(tokensAt), (token) =>
        this.freshBranchOf(token),
      );
    const located = !fresh || branch ? toFinding(report, rule, program) : undefined;
    const finding = located && tentative ? { ...located, tentative } : located;
    if (finding && fresh && branch) fresh.blame(finding, branch);
    else if (finding) findings.push(finding);
  }

  /** The innermost fresh branch that a token was written in, or that defined or used a macro that it came through. */
  private freshBranchOf(token: Token): Directive | undefined {
    const written = this.freshBranchAt(token);
    if (written || !token.origin) return written;
    return firstDefined(
      originsOf(token),
      ({ expansion: { name, macro } }) => this.freshBranchAt(name) ?? this.freshBranchAt(macro.nameToken),
    );
  }

  private freshBranchAt(token: Token | undefined): Directive | undefined {
    const { branches = [] } = this.configuration.fresh ?? {};
    return (
      token &&
      branches.findLast(
        ({ file, last, next }) =>
          file === token.file && token.start >= last.end && (!next || token.start < next.hash.start),
      )
    );
  }
}

function isReached(range: Range, reach: Reach, file: LexedFile): boolean {
  const span = spanBetween(firstToken(range), lastToken(range));
  return span.file !== file || reach.touches(span.start, span.end);
}

function firstDefined<T, R>(items: readonly T[], map: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const result = map(item);
    if (result !== undefined) return result;
  }
  return undefined;
}
