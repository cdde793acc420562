/** Carries out one file's directives, one segment at a time. */
import { type Condition, ConditionError, parseCondition } from './condition';
import type { Diagnostic } from './diagnostic';
import { type EmbedParameters, embedTokens, parseEmbedParameters } from './embed';
import { evaluateCondition } from './evaluate';
import { type Expander, Input } from './expander';
import {
  type Header,
  type HeaderRequest,
  type HeaderSearch,
  includeRequest,
  parseHeaderName,
} from './header-search';
import type { Directive, LexedFile } from './lexed-file';
import { type Macro, macroOf } from './macro';
import { macroTable } from './macro-table';
import { intern, type Name } from './name';
import type { Segment } from './segment';
import { Kind, spell, type Token } from './token';

/** The state that all files of a translation unit share. */
export interface UnitState {
  search: HeaderSearch;
  expander: Expander;
  pushedMacros: Map<Name, (Macro | undefined)[]>;
  /** For `strlint preprocess`: keep pragmas, and embed every byte. */
  verbatim: boolean;
  characterValue(token: Token): bigint;
}

/** What `#line` has made of a file's name and line numbers. */
export interface Presumed {
  /** Undefined for the file's own. */
  name: string | undefined;
  lineOffset: number;
  /** The file offset from which it holds. */
  from: number;
}

export const AS_WRITTEN: readonly Presumed[] = [{ name: undefined, lineOffset: 0, from: 0 }];

const PASSED_OVER = new Set(['', 'warning', 'ident', 'sccs', 'assert', 'unassert', 'using']);
/** No rule needs more of an embedded file than that it is a list of numbers. */
const EMBED_SAMPLE = 1 << 16;

export class FileReader {
  /** The last one is in force. */
  readonly presumed: Presumed[];
  /** What `__FILE__` says, once that has been asked. */
  name: string | undefined = undefined;
  segment!: Segment;
  private readonly input: Input;
  /** The index of the directive at which `input` ends. */
  private upcoming = 0;
  private nextSkipped = 0;

  constructor(
    readonly file: LexedFile,
    readonly header: Header,
    private readonly unit: UnitState,
    private readonly skippedBodies: readonly (readonly [number, number])[] = [],
    private readonly forced?: ReadonlyMap<Directive, boolean>,
  ) {
    this.presumed = [...AS_WRITTEN];
    this.input = new Input(file.tokens, 0, 0);
  }

  get isRenumbered(): boolean {
    return this.presumed.length > 1;
  }

  /** Fills `segment` with what follows the directive `after`, or the start of the file. */
  read(segment: Segment, after: Directive | undefined): void {
    this.segment = segment;
    if (this.isRenumbered) segment.replayable = false;
    this.resume(after);
    while (!segment.include) {
      while (this.input.index < this.input.end) this.expandText();
      const directive = this.file.directives[this.upcoming] as Directive | undefined;
      if (!directive) return;
      if (isInclude(directive)) segment.include = { directive, request: this.request(directive) };
      else this.execute(directive);
    }
  }

  /** Like GCC, obey the directives inside a macro's arguments, but for `#include`. */
  refill(input: Input): boolean {
    const directive = this.file.directives[this.upcoming] as Directive | undefined;
    if (input !== this.input || input.end !== directive?.from) return false;
    if (isInclude(directive)) this.resume(directive);
    else this.execute(directive);
    return true;
  }

  diagnose(diagnostic: Diagnostic): void {
    this.segment.diagnostics.push(diagnostic);
  }

  hasInclude(operand: Token[], next: boolean): boolean {
    const request = this.headerName(operand, next)?.request;
    if (!request) return false;
    const found = this.unit.search.find(request, this.header) !== undefined;
    (this.segment.probes ??= []).push({ request, found });
    return found;
  }

  /** What `#embed` would insert. Undefined if the file is not found or a parameter is not supported. */
  embedded(operand: Token[]): { bytes: Uint8Array; parameters: EmbedParameters } | undefined {
    this.segment.replayable = false;
    const parsed = this.headerName(operand, false);
    const parameters = parsed && parseEmbedParameters(this.unit.expander.expandAll(parsed.rest));
    const header = parameters && this.unit.search.find(parsed.request, this.header);
    if (!header) return undefined;
    const limit = parameters.limit ? Number(this.evaluate(parameters.limit, operand[0])) : Infinity;
    const bytes = this.unit.search
      .bytes(header)
      .subarray(0, Math.min(limit, this.unit.verbatim ? Infinity : EMBED_SAMPLE));
    return { bytes, parameters };
  }

  /** Obeys a pragma, and returns what remains of it in the output. */
  pragma(tokens: Token[], place: Token): Token[] {
    const verb = tokens[0]?.text;
    if (verb === 'once') this.segment.pragmaOnce = true;
    else if ((verb === 'push_macro' || verb === 'pop_macro') && tokens[2]?.kind === Kind.String) {
      this.segment.replayable = false;
      const name = intern(tokens[2].text.slice(1, -1));
      const stack = this.unit.pushedMacros.get(name) ?? [];
      this.unit.pushedMacros.set(name, stack);
      if (verb === 'push_macro') stack.push(name.macro);
      else if (stack.length > 0) macroTable.set(name, stack.pop());
    } else if (
      this.unit.verbatim &&
      !/^GCC (?:system_header|poison|warning|error|dependency)\b/.test(spell(tokens))
    ) {
      return [place.as(Kind.Pragma, `#pragma ${spell(tokens)}`)];
    }
    return [];
  }

  /** Expands up to the next directive, or the next body that is skipped. */
  private expandText(): void {
    const { input, skippedBodies, upcoming } = this;
    while (this.nextSkipped < skippedBodies.length && skippedBodies[this.nextSkipped][0] < input.index)
      this.nextSkipped++;
    if (this.nextSkipped === skippedBodies.length)
      return void this.unit.expander.expand(input, this.segment.tokens);
    const [open, close] = skippedBodies[this.nextSkipped];
    const { end } = input;
    if (open < end) input.end = open + 1;
    this.unit.expander.expand(input, this.segment.tokens);
    if (open < end && this.upcoming === upcoming) [input.index, input.end] = [close, end];
  }

  private resume(after: Directive | undefined): void {
    this.upcoming = after ? after.index + 1 : 0;
    this.input.index = after ? after.to : 0;
    this.input.end = this.file.directives[this.upcoming]?.from ?? this.file.tokens.length;
  }

  private skipToEnd(): void {
    this.upcoming = this.file.directives.length;
    this.input.index = this.input.end = this.file.tokens.length;
  }

  private execute(directive: Directive): void {
    this.segment.directiveCount++;
    this.resume(directive);
    const { name } = directive;
    if (name === 'define') this.define(directive);
    else if (directive.opensGroup) this.enterGroup(directive);
    else if (name === 'endif' || directive.continuesGroup) this.leaveGroup(directive);
    else if (name === 'undef') this.undefine(directive);
    else if (name === 'pragma') this.segment.tokens.push(...this.pragma(directive.operands, directive.hash));
    else if (name === 'line' || /^\d/.test(name)) this.line(directive);
    else if (name === 'embed') this.embed(directive);
    else if (name === 'error')
      this.reject(directive, 'error-directive', `#error ${spell(directive.operands)}`, '');
    else if (!PASSED_OVER.has(name)) {
      this.reject(directive, 'unknown-directive', `\`#${name}\` is not a directive`, 'correct its spelling');
    }
  }

  private reject(directive: Directive, kind: Diagnostic['kind'], message: string, help: string): void {
    this.diagnose({ kind, message, help, first: directive.hash, last: directive.last });
  }

  private define(directive: Directive): void {
    const macro = macroOf(directive, (diagnostic) => this.diagnose(diagnostic));
    if (!macro) return;
    const old = this.file.own ? macroTable.get(macro.name) : undefined;
    if (old?.directive && old !== macro && !old.equals(macro)) {
      const name = directive.operands[0];
      // The diagnostic points at the old definition itself, not at any equal one.
      this.segment.replayable &&= old.body.length > 0;
      this.diagnose({
        kind: 'redefinition',
        message: `\`${name.text}\` is redefined with a different meaning`,
        help: `rename one of them, or write \`#undef ${name.text}\` first`,
        first: name,
        last: name,
        other: old.nameToken,
      });
    }
    macroTable.set(macro.name, macro);
  }

  private undefine(directive: Directive): void {
    const name = directive.operands[0]?.name;
    if (name) macroTable.set(name, undefined);
    else this.reject(directive, 'definition', '`#undef` names no macro', "write the macro's name after it");
  }

  private enterGroup(opening: Directive): void {
    let branch: Directive | undefined = opening;
    while (branch && branch.name !== 'endif' && !this.holds(branch)) branch = branch.next;
    this.checkGroup(opening);
    if (!branch) return this.skipToEnd();
    if (branch.name !== 'endif') this.segment.taken.push(branch);
    this.resume(branch);
  }

  private checkGroup(opening: Directive): void {
    let branch = opening;
    for (; branch.next; branch = branch.next) {
      if (branch.name !== 'else' || branch.next.name === 'endif') continue;
      this.reject(
        branch.next,
        'structure',
        `\`#${branch.next.name}\` follows \`#else\``,
        'make `#else` the last branch',
      );
    }
    if (branch.name !== 'endif')
      this.reject(opening, 'structure', `\`#${opening.name}\` is never closed`, 'add `#endif`');
  }

  private leaveGroup(directive: Directive): void {
    if (!directive.previous) {
      return this.reject(
        directive,
        'structure',
        `\`#${directive.name}\` has no \`#if\``,
        'remove it, or add the `#if`',
      );
    }
    let last = directive;
    while (last.next) last = last.next;
    if (last.name === 'endif') this.resume(last);
    else this.skipToEnd();
  }

  private holds(branch: Directive): boolean {
    if (branch.name === 'else') return true;
    const forced = this.forced?.get(branch);
    if (forced !== undefined) return forced;
    if (!branch.name.endsWith('def')) return this.evaluate(branch.operands, branch.last) !== 0n;
    const name = branch.from + 2 < branch.to ? this.file.tokens[branch.from + 2].name : undefined;
    if (!name)
      this.reject(
        branch,
        'condition',
        `\`#${branch.name}\` names no macro`,
        "write the macro's name after it",
      );
    return name !== undefined && (macroTable.get(name) === undefined) === branch.name.endsWith('ndef');
  }

  private evaluate(written: Token[], last: Token): bigint {
    const tokens = this.unit.expander.expandAll(written, true);
    try {
      const condition: Condition = parseCondition(tokens);
      return evaluateCondition(condition, {
        isDefined: (name) => macroTable.get(name) !== undefined,
        valueOf: ({ name, text }) =>
          text === 'true' && this.file.mode.booleans ? 1n : (name?.macro?.assumed ?? 0n),
        characterValue: this.unit.characterValue,
      });
    } catch (error) {
      if (!(error instanceof ConditionError)) throw error;
      const place = error.token ?? last;
      const unknownName = (token: Token, index: number): boolean =>
        token.name !== undefined &&
        ![token, tokens[index - 1], tokens[index - 2]].some((near) => near?.text === 'defined');
      const dependsOnUndefined =
        place.kind !== Kind.String && !['=', 'sizeof'].includes(place.text) && tokens.some(unknownName);
      const { message, help } = error;
      this.diagnose({
        kind: 'condition',
        message,
        help,
        first: place,
        last: place,
        cause: [place, last],
        dependsOnUndefined,
      });
      return 0n;
    }
  }

  private headerName(operand: Token[], next: boolean): ReturnType<typeof parseHeaderName> {
    return parseHeaderName(operand, next) ?? parseHeaderName(this.unit.expander.expandAll(operand), next);
  }

  private request(directive: Directive): HeaderRequest | undefined {
    if (directive.request) return directive.request;
    const written = directive.operands;
    const isSpelledOut = written[0]?.kind === Kind.HeaderName;
    const expanded = isSpelledOut ? written : this.unit.expander.expandAll(written);
    const request = includeRequest(this.file.tokens[directive.from + 1], written, expanded, (fault) =>
      this.diagnose(fault),
    );
    if (isSpelledOut) directive.request = request;
    return request;
  }

  private line(directive: Directive): void {
    const operands = this.file.tokens.slice(
      directive.from + (directive.name === 'line' ? 2 : 1),
      directive.to,
    );
    const [number, name] = this.unit.expander.expandAll(operands) as (Token | undefined)[];
    if (!number || !/^[\d']+$/.test(number.text)) return;
    this.segment.replayable = false;
    this.presumed.push({
      name:
        name?.kind === Kind.String
          ? name.text.slice(1, -1).replace(/\\(["\\])/g, '$1')
          : this.presumed.at(-1)?.name,
      lineOffset: Number(number.text.replaceAll("'", '')) - (directive.last.endLine + 1),
      from: directive.last.end,
    });
  }

  private embed(directive: Directive): void {
    const resource = this.embedded(directive.operands);
    if (!resource)
      return this.reject(directive, 'error-directive', `cannot embed ${spell(directive.operands)}`, '');
    for (const token of embedTokens(resource.bytes, resource.parameters, directive.hash))
      this.segment.tokens.push(token);
  }
}

function isInclude({ name }: Directive): boolean {
  return name === 'include' || name === 'include_next' || name === 'import';
}
