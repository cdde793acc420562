/** Lints one file: in each given configuration, and then in the guessed ones that reach its other branches. */
import type { Language } from '../../platform/dialect';
import type { Target } from '../../platform/targets';
import type { Directive, LexedFile } from '../../preprocessor/lexed-file';
import { preprocess, type PreprocessOptions, type TranslationUnit } from '../../preprocessor/preprocessor';
import { hasSourceExtension, isCatalogue, languageOfExtension } from '../../project/extensions';
import { foreignLanguageOf, languageOfContent } from '../../project/language-detection';
import type { FormatCallCounts } from '../../semantics/format/census/counts';
import { unlessItFails } from '../../source/errors';
import type { SourceFile } from '../../source/source-file';
import { timed } from '../../source/stopwatch';
import { Explorer, mostGuessedTokens } from '../configurations/explorer';
import { nextForcing } from '../configurations/forced';
import { changesOf, type Guess } from '../configurations/guess';
import { describeBranch } from '../configurations/requirements';
import type { Finding } from '../finding';
import { mergeFindings } from '../merge-findings';
import type { Analysis, ToldTargets, Unit } from '../plan';
import { needsWindows, UnitTargets } from '../planning/unit-targets';
import { checkCatalogue } from './catalogue-checker';
import { type Configuration, ConfigurationChecker } from './configuration-checker';
import { FormatLedger, type TentativeFinding } from './format-ledger';
import { holdsCode } from './header-code';
import type { Session } from './session';
import { Setup } from './setup';
import { checkSource } from './source-checker';

export interface UnitResult {
  findings: Finding[];
  failure?: string;
  skipped?: Analysis['skipped'][number]['reason'];
  missingHeaders: string[];
  includes: string[];
  told?: ToldTargets;
  formatCalls?: FormatCallCounts;
  stats?: { lines: number; bodies: number; failedLines: number[]; milliseconds: Record<string, number> };
}

export function emptyResult(): UnitResult {
  return { findings: [], missingHeaders: [], includes: [] };
}

export function checkUnit(unit: Unit, session: Session): UnitResult {
  const source = session.files.source(unit.path, unit.encoding);
  const isSource = hasSourceExtension(unit.path);
  const skipped = !source ? 'binary' : isSource ? undefined : foreignLanguageOf(source.text);
  if (!source || skipped) return { ...emptyResult(), skipped };
  if (isCatalogue(unit.path)) return checkCatalogueUnit(unit, source, session);
  const own = unit.flags.language ?? languageOfExtension(unit.path);
  const needsHosts =
    !isSource &&
    holdsCode(
      session.files.lex(source, new Setup(unit, own ?? languageOfContent(source.text), session).mode, 'own'),
      session.rules.waker,
    );
  const hosts = needsHosts
    ? session.files.record(['hosts', unit.path], session.surroundings.hostsOf(unit.path)).value
    : [];
  const language = own ?? languageOfExtension(hosts[0] ?? '') ?? languageOfContent(source.text);
  const hasCode = isSource || needsHosts;
  const result = new UnitChecker(unit, session, source, language, hasCode ? hosts : undefined).run();
  for (const path of [unit.path, ...hosts])
    if (hasSourceExtension(path)) session.files.release(path, unit.encoding);
  return result;
}

function checkCatalogueUnit(
  unit: Unit,
  source: SourceFile,
  { files, rules, surroundings }: Session,
): UnitResult {
  const result = checkCatalogue(
    source,
    unit,
    rules.wanting('translation'),
    (query) => files.record(['uses', query], surroundings.usesOf(query)).value,
  );
  files.release(unit.path, unit.encoding);
  return { ...emptyResult(), ...result };
}

class UnitChecker {
  private readonly setup: Setup;
  private readonly file: LexedFile;
  private readonly explorer: Explorer;
  private readonly targets: UnitTargets;
  private readonly ledger: FormatLedger;
  private readonly missing = new Set<string>();
  private readonly includes = new Set<string>();
  /** Whether each function body failed to parse, by its offset. */
  private readonly bodies = new Map<number, boolean>();
  /** The file that is preprocessed: this one, or one that includes it. */
  private main: LexedFile;

  constructor(
    private readonly unit: Unit,
    private readonly session: Session,
    source: SourceFile,
    language: Language,
    /** Undefined if the file's includes need not be followed. */
    private readonly hosts: string[] | undefined,
  ) {
    this.setup = new Setup(unit, language, session);
    this.targets = new UnitTargets(unit, session.plan.root);
    this.main = this.file = session.files.lex(source, this.setup.mode, 'own');
    this.ledger = new FormatLedger(this.file);
    this.explorer = new Explorer(this.file, (target) => this.setup.predefined(target), session.rules.waker);
  }

  run(): UnitResult {
    const { given } = this.targets;
    const runs = given.map((target) => this.checkGiven(target, given.length > 1));
    const explores = this.session.plan.inactiveBranches && this.hosts !== undefined;
    const guessed = explores
      ? [...this.checkGuessed(runs[0].target), ...this.checkForced(runs[0].target)]
      : [];
    const findings = mergeFindings(this.ledger.settle([...runs.flatMap((run) => run.findings), ...guessed]));
    const formatCalls = this.session.rules.wants('format') ? this.ledger.counts() : undefined;
    const result = {
      findings,
      missingHeaders: [...this.missing],
      includes: [...this.includes],
      formatCalls,
      told: this.targets.told,
    };
    if (!this.session.savings.stats) return result;
    const { source } = this.file;
    const failedLines = [...this.bodies]
      .filter(([, failed]) => failed)
      .map(([offset]) => source.lineAt(offset));
    const lines = source.lineCount - Number(source.lineStart(source.lineCount) === source.text.length);
    return { ...result, stats: { lines, bodies: this.bodies.size, failedLines, milliseconds: {} } };
  }

  private checkGiven(asked: Target, namesTargets: boolean): { target: Target; findings: Finding[] } {
    let translation = this.preprocessGiven(asked);
    const target = this.targets.refine(asked, this.main, translation);
    if (target !== asked) translation = this.preprocess(this.setup.options(target, false));
    if (this.hosts) for (const { name } of translation.missing) this.missing.add(name);
    const headers = [...translation.files].filter(
      (file) => file.ownership !== 'system' && file.path !== this.file.path,
    );
    for (const { path } of headers) this.includes.add(path);
    const sources = [this.file, ...(this.main === this.file ? headers.filter(({ own }) => own) : [])];
    const naming = (findings: Finding[], names: boolean): Finding[] =>
      names ? findings.map((finding) => ({ targets: [target.name], ...finding })) : findings;
    const written = sources.flatMap((file) => this.sourceFindings(file, target));
    const compiled = this.check(translation, target, false, undefined);
    return {
      target,
      findings: [
        ...naming(written, namesTargets),
        ...naming(compiled, namesTargets || (target !== asked && target.os === 'windows')),
      ],
    };
  }

  /** A header is preprocessed as the first of its hosts that reaches it does, and failing that, alone. */
  private preprocessGiven(target: Target): TranslationUnit {
    const { files } = this.session;
    const options = this.setup.options(target, true);
    for (const host of this.hosts ?? []) {
      const translation = unlessItFails(() => {
        const source = files.source(host, this.unit.encoding);
        if (source) this.main = files.lex(source, this.setup.mode, 'own');
        return source && this.preprocess(options);
      });
      if (translation?.files.has(this.file)) return translation;
    }
    this.main = this.file;
    return this.preprocess(
      this.hosts ? options : { ...options, search: { ...options.search, find: () => undefined } },
    );
  }

  private preprocess(options: PreprocessOptions): TranslationUnit {
    return timed('preprocess', () =>
      preprocess(this.main, { ...options, stopAfter: this.main === this.file ? undefined : this.file.path }),
    );
  }

  private checkGuessed(base: Target): Finding[] {
    const { explorer } = this;
    const findings: Finding[] = [];
    for (let next = explorer.next(base); next; next = explorer.next(base)) {
      const { guess, wanted } = next;
      const skippedBodies =
        this.main === this.file && (this.session.savings.skipBodies ?? true)
          ? explorer.settledBodies()
          : undefined;
      const blamed = this.checkGuess(guess, skippedBodies, (translation) =>
        explorer.noteGuessed(translation, wanted),
      );
      // The branches that share a run may never be compiled together, so each must show its faults on its own.
      for (const branch of new Set(blamed.map((each) => each.branch))) {
        const alone = explorer.guessFor(branch, base);
        const confirmed =
          !alone || changesOf(alone) === changesOf(guess)
            ? blamed
            : this.checkGuess(alone, skippedBodies, (translation) =>
                explorer.freshAgain(translation, branch),
              );
        const { uncertain, target } = alone ?? guess;
        const targets =
          !uncertain && (target !== base || this.unit.targets.length > 1) ? { targets: [target.name] } : {};
        const condition = describeBranch(branch, (outer) => explorer.isGiven(outer));
        for (const each of confirmed)
          if (each.branch === branch) findings.push({ ...each.finding, condition, ...targets });
      }
    }
    return findings;
  }

  /** The gross faults of the format calls in branches that no guess has reached. */
  private checkForced(target: Target): Finding[] {
    const { explorer, file } = this;
    const wanted = this.main === file && this.session.rules.wants('format');
    const { branches, outcomes: forced } = (wanted && nextForcing(file, this.ledger.reached)) || {};
    const findings: Finding[] = [];
    if (!branches) return findings;
    const reach = explorer.reachOf(branches);
    const blame = (finding: TentativeFinding, branch: Directive): void => {
      const condition = describeBranch(branch, (outer) => explorer.isGiven(outer));
      if (finding.tentative) findings.push({ ...finding, condition });
    };
    unlessItFails(() => {
      const options = { ...this.setup.options(target, true), forced, mostOwnTokens: mostGuessedTokens(file) };
      const translation = this.preprocess({ ...options, skippedBodies: reach.untouchedBodies() });
      this.check(translation, target, true, { branches, reach, forced: true, blame });
    });
    return findings;
  }

  /** Each finding of one guess, with the fresh branch that it involves. */
  private checkGuess(
    guess: Guess,
    skippedBodies: PreprocessOptions['skippedBodies'],
    freshIn: (translation: TranslationUnit) => Directive[],
  ): { finding: Finding; branch: Directive }[] {
    const blamed: { finding: Finding; branch: Directive }[] = [];
    unlessItFails(() => {
      const options = this.setup.options(guess.target, guess.target.name === this.unit.targets[0], guess);
      const translation = this.preprocess({
        ...options,
        skippedBodies,
        mostOwnTokens: mostGuessedTokens(this.main),
      });
      const branches = freshIn(translation);
      if (branches.length > 0)
        this.check(translation, guess.target, guess.uncertain || needsWindows(translation, guess.target), {
          branches,
          reach: this.explorer.reachOf(branches),
          blame: (finding, branch) => blamed.push({ finding, branch }),
        });
    });
    return blamed;
  }

  private check(
    translation: TranslationUnit,
    target: Target,
    targetUncertain: boolean,
    fresh: Configuration['fresh'],
  ): Finding[] {
    const { unit, file, session, bodies } = this;
    const onBody: Configuration['onBody'] = (entry, failed) => {
      const brace = entry.tokens[entry.bodyAt];
      if (brace.file === file) bodies.set(brace.start, failed || bodies.get(brace.start) === true);
    };
    const configuration = {
      unit,
      file,
      isMain: this.main === file,
      target: this.targets.judged(target),
      targetUncertain,
      fresh,
      ledger: this.ledger,
      onBody: session.savings.stats ? onBody : undefined,
    };
    const checker = new ConfigurationChecker(session, configuration, translation);
    if (!this.hosts) return checker.checkDiagnostics();
    const findings = checker.run();
    if (!fresh && session.plan.inactiveBranches)
      this.explorer.noteGiven(translation, target, checker.wakingNames);
    return findings;
  }

  private sourceFindings(file: LexedFile, target: Target): Finding[] {
    const { sourceFindings, rules } = this.session;
    const byTarget = sourceFindings.get(file) ?? new Map<string, Finding[]>();
    const findings = byTarget.get(target.name) ?? timed('rules', () => checkSource(file, target, rules));
    if (file !== this.file || !hasSourceExtension(file.path))
      sourceFindings.set(file, byTarget.set(target.name, findings));
    return findings;
  }
}
