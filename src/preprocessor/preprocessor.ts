/**
 * Translation phase 4 for one translation unit: a walk over the includes, in which each stretch of a header between
 * two includes is replayed if it has been seen with the same macros, and run otherwise. No error in the code stops
 * it; only a limit does.
 */
import { LimitError, LIMITS } from '../source/limits';
import { BUILTINS, type BuiltinScope, CLANG_BUILTINS, expandBuiltin, physicalLine } from './builtins';
import type { Diagnostic } from './diagnostic';
import { Expander, type ExpanderHost, type Input } from './expander';
import { AS_WRITTEN, FileReader, type Presumed, type UnitState } from './file-reader';
import type { Header, HeaderRequest, HeaderSearch } from './header-search';
import type { Directive, LexedFile } from './lexed-file';
import { lex } from './lexing/lexer';
import type { Macro } from './macro';
import { macroTable } from './macro-table';
import { intern, type Name } from './name';
import { modelsAfterInclude, modelsAtStart, type SdkModel } from './sdk-models';
import { Segment } from './segment';
import type { SegmentStore } from './segment-store';
import { Kind, type Token } from './token';

export interface PreprocessOptions {
  search: HeaderSearch;
  /** Files of `#define` and `#undef` lines that come first: the predefined macros, then the command line's. */
  preludes: LexedFile[];
  /** What a guessed configuration defines, and with undefined undefines. */
  assumed: ReadonlyMap<Name, Macro | undefined>;
  forcedIncludes: string[];
  /** Segments kept from other translation units; undefined turns sharing off. */
  shared: SegmentStore | undefined;
  /** For `strlint preprocess`. */
  verbatim: boolean;
  /** What `__FILE__` says for a file. */
  nameOf(path: string): string;
  characterValue(token: Token): bigint;
  /** Ends the unit once this file has been read. */
  stopAfter?: string;
  /** Bodies in the main file to leave empty, in order: the token indexes of their braces. */
  skippedBodies?: readonly (readonly [number, number])[];
  /** What some conditions of the main file give, whatever the macros are. */
  forced?: ReadonlyMap<Directive, boolean>;
  /** A lower limit for the tokens that the main file's text may expand to, from one include to the next. */
  mostOwnTokens?: number;
}

/** A segment at its place in one translation unit. */
export interface Stretch {
  segment: Segment;
  /** A header was missing before it, so macros and declarations may be lacking. */
  incomplete: boolean;
  depth: number;
  presumed: readonly Presumed[];
}

export interface TranslationUnit {
  stretches: Stretch[];
  files: Set<LexedFile>;
  /** `always`: no `#if` stands between the main file and the include. */
  missing: { name: string; always: boolean }[];
}

const MOST_DIRECTIVES = LIMITS['directive count'].max;
const MOST_TOKENS = LIMITS['token count'].max;
const CLANG = intern('__clang__');

/** Afterwards, and until the next call, each `Name.macro` holds its definition at the end of the unit. */
export function preprocess(main: LexedFile, options: PreprocessOptions): TranslationUnit {
  return new Preprocessor(options, main).run();
}

class Preprocessor implements UnitState, ExpanderHost, BuiltinScope {
  readonly search: HeaderSearch;
  readonly verbatim: boolean;
  readonly characterValue: (token: Token) => bigint;
  readonly expander = new Expander(this);
  readonly pushedMacros = new Map<Name, (Macro | undefined)[]>();
  readonly now: Date;
  private readonly unit: TranslationUnit = { stretches: [], files: new Set(), missing: [] };
  private readonly once = new Set<string>();
  private reader!: FileReader;
  private depth = 0;
  private conditionals = 0;
  private counter = 0;
  private headerCounter: number | undefined;
  private segmentStart = 0;
  private inclusions = 0;
  private tokenCount = 0;
  private directiveCount = 0;
  private incomplete = false;
  private stopped = false;

  constructor(
    private readonly options: PreprocessOptions,
    private readonly main: LexedFile,
  ) {
    ({ search: this.search, verbatim: this.verbatim, characterValue: this.characterValue } = options);
    // Findings must not depend on the clock.
    this.now = options.verbatim ? new Date() : new Date(2000, 0, 1);
  }

  run(): TranslationUnit {
    macroTable.clear();
    this.predefine(BUILTINS);
    for (const prelude of this.options.preludes) this.readFile(prelude, headerOf(prelude));
    if (CLANG.macro) this.predefine(CLANG_BUILTINS);
    macroTable.record(false);
    for (const [name, macro] of this.options.assumed) macroTable.set(name, macro);
    const main = headerOf(this.main);
    for (const name of this.options.forcedIncludes) this.include({ name, angled: false, next: false }, main);
    this.readModels(modelsAtStart(this.main));
    this.readFile(this.main, main);
    return this.unit;
  }

  private predefine(macros: Macro[]): void {
    macroTable.record(false);
    for (const macro of macros) macroTable.set(macro.name, macro);
  }

  private readFile(file: LexedFile, header: Header): void {
    const outermost = !this.unit.files.has(file);
    this.unit.files.add(file);
    const isMain = file === this.main;
    const byStart = isMain ? undefined : this.options.shared?.of(file);
    let reader: FileReader | undefined;
    for (let after: Directive | undefined; !this.stopped;) {
      const variants = byStart && (byStart[after ? after.index + 1 : 0] ??= []);
      let segment = variants && !reader?.isRenumbered ? this.replay(variants, header) : undefined;
      if (!segment) {
        reader ??= new FileReader(
          file,
          header,
          this,
          isMain ? this.options.skippedBodies : undefined,
          isMain ? this.options.forced : undefined,
        );
        segment = this.read(reader, after, variants);
      }
      this.append(segment, reader ? reader.presumed : AS_WRITTEN);
      if (!segment.include) break;
      after = segment.include.directive;
      if (segment.include.request) this.include(segment.include.request, header, after);
      else this.incomplete = true;
    }
    if (file.path === this.options.stopAfter && outermost) this.stopped = true;
  }

  private append(segment: Segment, presumed: readonly Presumed[]): void {
    if (!segment.isBlank || this.verbatim)
      this.unit.stretches.push({ segment, incomplete: this.incomplete, depth: this.depth, presumed });
    segment.lastUse = this.options.shared?.clock ?? 0;
    if (segment.pragmaOnce) this.once.add(segment.file.path);
    this.directiveCount += segment.directiveCount;
    if (this.directiveCount > MOST_DIRECTIVES) throw new LimitError('directive count');
    if (!segment.isBlank) this.tokenCount += segment.tokens.length;
    if (this.tokenCount > MOST_TOKENS) throw new LimitError('token count');
  }

  /** The variant that fits is moved to the front, since neighbouring units mostly need the same. */
  private replay(variants: Segment[], header: Header): Segment | undefined {
    for (let index = 0; index < variants.length; index++) {
      const segment = variants[index];
      if (!macroTable.matches(segment.effects.reads) || !this.findsAlike(segment, header)) continue;
      variants[index] = variants[0];
      variants[0] = segment;
      macroTable.replay(segment.effects);
      return segment;
    }
    return undefined;
  }

  private findsAlike({ probes }: Segment, header: Header): boolean {
    return !probes?.some(({ request, found }) => (this.search.find(request, header) !== undefined) !== found);
  }

  private read(reader: FileReader, after: Directive | undefined, variants: Segment[] | undefined): Segment {
    const segment = new Segment(reader.file, macroTable.record(variants !== undefined));
    segment.replayable = variants !== undefined;
    this.reader = reader;
    this.headerCounter = undefined;
    this.segmentStart = after?.to ?? 0;
    this.expander.mostTokens = (reader.file === this.main && this.options.mostOwnTokens) || MOST_TOKENS;
    const { traced } = this.expander;
    reader.read(segment, after);
    segment.finish(this.expander.traced - traced);
    if (variants && segment.replayable) this.options.shared?.add(variants, segment);
    return segment;
  }

  private include(request: HeaderRequest, from: Header, directive?: Directive): void {
    const header = this.search.find(request, from);
    this.readHeader(request, header, directive);
    this.readModels(modelsAfterInclude(request.name, header, directive, this.main));
  }

  private readModels(models: readonly SdkModel[]): void {
    for (const model of models) {
      if (this.verbatim || this.unit.files.has(model)) continue;
      this.incomplete ||= model.presence === 'missing';
      this.readFile(model, headerOf(model));
    }
  }

  private readHeader(request: HeaderRequest, header: Header | undefined, directive?: Directive): void {
    if (header && this.once.size > 0 && this.once.has(header.path)) return;
    const file = header && this.search.load(header);
    const conditional = Number(directive?.conditional ?? false);
    if (!file) {
      this.incomplete = true;
      this.unit.missing.push({ name: request.name, always: this.conditionals + conditional === 0 });
      return;
    }
    if (file.guard?.macro && this.unit.files.has(file)) return;
    if (directive?.name === 'import') this.once.add(header.path);
    if (++this.inclusions > LIMITS['include count'].max) throw new LimitError('include count');
    if (++this.depth > LIMITS['include depth'].max) throw new LimitError('include depth');
    this.conditionals += conditional;
    this.readFile(file, header);
    this.conditionals -= conditional;
    this.depth--;
  }

  diagnose(diagnostic: Diagnostic): void {
    this.reader.diagnose(diagnostic);
  }

  discards(use: Token): void {
    this.reader.segment.discarding.push(use);
  }

  discardsFormat(use: Token[]): void {
    this.reader.segment.discardedFormats.push(use);
  }

  builtin(macro: Macro, use: Token): Token[] {
    return expandBuiltin(macro, use, this);
  }

  refill(input: Input): boolean {
    return this.reader.refill(input);
  }

  fileName(): string {
    return this.presumed().name ?? (this.reader.name ??= this.options.nameOf(this.reader.file.path));
  }

  line(use: Token): number {
    return physicalLine(use) + this.presumed().lineOffset;
  }

  baseFileName(): string {
    return this.untracked(this.options.nameOf(this.main.path));
  }

  includeLevel(): number {
    return this.untracked(this.depth);
  }

  nextCounter(): number {
    const { file } = this.reader;
    if (this.verbatim || file === this.main) return this.untracked(this.counter++);
    // It is there to make unique names. Counting from the segment's own number lets the segment be shared.
    this.headerCounter ??= counterBase(file, this.segmentStart);
    return this.headerCounter++;
  }

  readOperand(): Token[] | undefined {
    return this.expander.readOperand();
  }

  expand(tokens: Token[]): Token[] {
    return this.expander.expandAll(tokens);
  }

  hasInclude(operand: Token[], next: boolean): boolean {
    return this.reader.hasInclude(operand, next);
  }

  hasEmbed(operand: Token[]): number {
    const resource = this.reader.embedded(operand);
    return !resource ? 0 : resource.bytes.length > 0 ? 1 : 2;
  }

  pragmaOperator(use: Token): Token[] {
    const literal = this.expand(this.readOperand() ?? [])[0] as Token | undefined;
    if (literal?.kind !== Kind.String) return [];
    const text = literal.text.slice(literal.text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
    return this.reader.pragma(lex(text, use.file.mode, use.file), use);
  }

  private presumed(): Presumed {
    return this.reader.presumed[this.reader.presumed.length - 1];
  }

  private untracked<T>(value: T): T {
    this.reader.segment.replayable = false;
    return value;
  }
}

function counterBase({ source }: LexedFile, start: number): number {
  return (1 + ((source.text.length * 31 + start) % 200_003)) * 10_000;
}

function headerOf({ path, ownership }: LexedFile): Header {
  return { path, ownership, nextIndex: 0 };
}
