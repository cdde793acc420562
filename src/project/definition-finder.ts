/** Finds what a variadic function that is defined in another file does with its format. */
import { DEFAULT_DIALECTS } from '../platform/dialect';
import { lexModeOf } from '../preprocessor/lex-mode';
import { LexedFile } from '../preprocessor/lexed-file';
import type { Name } from '../preprocessor/name';
import { closerOf, Kind } from '../preprocessor/token';
import { type Forwarding, forwardingOf } from '../semantics/format/forwarding';
import { signatureOfLibrary } from '../semantics/format/signature';
import { libraryFunction } from '../library';
import { AnalysisError } from '../source/errors';
import type { FileSystem } from '../source/file-system';
import { SourceFile } from '../source/source-file';
import { readSignature } from '../syntax/read-declarator';
import { NeighbourIndex, textOf } from './includes/neighbours';

/** The end of a parameter list that takes `...` or a `va_list`, up to the body's brace. */
const LIST_END = /(?:\.\.\.|va_list\s+\w+)\s*\)[\s\w]{0,60}\{/g;
const NAME_AT_END = /(?:\w+\s*::\s*)?\w+(?=\s*\)?\s*$)/;
const LONGEST_HEAD = 600;
const LONGEST_BODY = 20_000;
const LONGEST_CHAIN = 6;

interface Head {
  /** `name` or `Class::name`. */
  name: string;
  isStatic: boolean;
  /** The offset of the parameter list. */
  at: number;
}

export class DefinitionFinder {
  private readonly index: NeighbourIndex;
  private readonly answers = new Map<string, Forwarding | undefined>();
  /** A wrapper's callees are looked for in its own file first. */
  private lastRead: { path: string; text: string; heads: Head[] } | undefined;

  constructor(
    files: readonly string[],
    private readonly fileSystem: FileSystem,
  ) {
    this.index = new NeighbourIndex(files, fileSystem, (text) =>
      headsIn(text)
        .filter((head) => !head.isStatic)
        .map(({ name }) => unqualified(name)),
    );
  }

  /** `near` is the file that declares the function. If there are several definitions, they must agree. */
  forwarding(name: string, near: string, depth = 0): Forwarding | undefined {
    const key = `${name} ${depth} ${near}`;
    if (!this.answers.has(key)) {
      const found = this.index
        .find(unqualified(name), near)
        .flatMap((path) => this.inFile(name, path, depth, false));
      this.answers.set(
        key,
        found.every((each) => JSON.stringify(each) === JSON.stringify(found[0])) ? found[0] : undefined,
      );
    }
    return this.answers.get(key);
  }

  private inFile(name: string, path: string, depth: number, fromWithin: boolean): (Forwarding | undefined)[] {
    if (this.lastRead?.path !== path) {
      const text = textOf(path, this.fileSystem);
      this.lastRead = { path, text, heads: headsIn(text) };
    }
    const { text, heads } = this.lastRead;
    const matches = (head: Head): boolean =>
      fromWithin ? unqualified(head.name) === name : !head.isStatic && `::${name}`.endsWith(`::${head.name}`);
    return heads
      .filter(matches)
      .map(({ at }) => this.analyse(new SourceFile(path, text.slice(at, at + LONGEST_BODY)), depth));
  }

  private analyse(source: SourceFile, depth: number): Forwarding | undefined {
    try {
      const { tokens } = new LexedFile(source, lexModeOf(DEFAULT_DIALECTS.c), 'foreign');
      const close = closerOf(tokens, 0);
      const open = tokens.findIndex(({ kind }, index) => index > close && kind === Kind.OpenBrace);
      const parameters = readSignature({
        tokens,
        from: 0,
        to: Math.min(close + 1, tokens.length),
      }).parameters.map(({ name }) => name?.name);
      const body = { tokens, from: open, to: closerOf(tokens, open) };
      return open < 0
        ? undefined
        : forwardingOf(parameters, body, (callee) => this.callee(callee, source.path, depth + 1));
    } catch (error) {
      if (error instanceof AnalysisError) return undefined;
      throw error;
    }
  }

  private callee({ text }: Name, path: string, depth: number): Forwarding | undefined {
    const library = libraryFunction(text);
    if (library && !library.common) return signatureOfLibrary(library);
    if (depth > LONGEST_CHAIN) return undefined;
    const local = this.inFile(text, path, depth, true);
    return local.length > 0 ? local.find(Boolean) : this.forwarding(text, path, depth);
  }
}

function unqualified(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

function headsIn(text: string): Head[] {
  return [...text.matchAll(LIST_END)].flatMap(({ index }) => {
    let at = index;
    for (let depth = 1; depth > 0 && at > 0 && index - at < LONGEST_HEAD;)
      depth += text[--at] === ')' ? 1 : text[at] === '(' ? -1 : 0;
    const before = text.slice(Math.max(0, at - 120), at);
    const name = text[at] === '(' ? NAME_AT_END.exec(before)?.[0].replace(/\s/g, '') : undefined;
    return name && name !== 'catch' ? { name, isStatic: /\bstatic\b[^;{}/]*$/.test(before), at } : [];
  });
}
