/** Finds what a variadic function that is defined in another file does with its format. */
import { createHash } from 'node:crypto';
import { libraryFunction } from '../library';
import { stdargName } from '../library/stdarg';
import { DEFAULT_DIALECTS } from '../platform/dialect';
import { lexModeOf } from '../preprocessor/lexing/lex-mode';
import { LexedFile } from '../preprocessor/lexed-file';
import type { Name } from '../preprocessor/name';
import { closerOf, type Token } from '../preprocessor/token';
import { signatureOfLibrary } from '../semantics/format/recognition/declared';
import {
  formatParameterOf,
  type Forwarding,
  forwardingOf,
  type ReaderPlace,
  type Wrapper,
} from '../semantics/format/forwarding';
import { variantsOf } from '../semantics/format/learning/bare-file';
import { Formatter } from '../semantics/format/learning/formatter';
import { attachment } from '../source/attachment';
import { unlessItFails } from '../source/errors';
import type { FileSystem } from '../source/file-system';
import { SourceFile } from '../source/source-file';
import type { FunctionSyntax } from '../syntax/declaration';
import { readSignature } from '../syntax/read-declarator';
import { languageOfExtension } from './extensions';
import { type Head, headsIn } from './function-heads';
import { NeighbourIndex, textOf } from './includes/neighbours';

const LONGEST_BODY = 40_000;
const LONGEST_CHAIN = 6;

interface Text {
  path: string;
  text: string;
}

export class DefinitionFinder {
  private readonly index: NeighbourIndex;
  private readonly answers = new Map<string, Forwarding | undefined>();
  /** A wrapper's callees are looked for in its own file first. */
  private lastRead: (Text & { heads: Head[] }) | undefined;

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

  /** `near` is the file that declares the function. */
  forwarding(name: string, near: string, depth = 0): Forwarding | undefined {
    const key = `${name} ${depth} ${near}`;
    if (!this.answers.has(key)) {
      const paths = this.index.find(unqualified(name), near);
      this.answers.set(key, agreed(paths.flatMap((path) => this.inFile(name, path, depth, false))));
    }
    return this.answers.get(key);
  }

  private inFile(name: string, path: string, depth: number, fromWithin: boolean): (Forwarding | undefined)[] {
    if (this.lastRead?.path !== path) {
      const text = textOf(path, this.fileSystem);
      this.lastRead = { path, text, heads: headsIn(text) };
    }
    const file = this.lastRead;
    const matches = (head: Head): boolean =>
      fromWithin ? unqualified(head.name) === name : !head.isStatic && `::${name}`.endsWith(`::${head.name}`);
    // The heads of several `#if` branches may share one body.
    return file.heads
      .filter(matches)
      .filter(({ bodyAt }, index, all) => bodyAt !== all[index - 1]?.bodyAt)
      .map((head) => unlessItFails(() => this.analyse(file, head, depth)));
  }

  private analyse(
    { path, text }: Text,
    { at, bodyAt, byMacro }: Head,
    depth: number,
  ): Forwarding | undefined {
    const { tokens } = lexed(path, text.slice(at, bodyAt + LONGEST_BODY));
    const open = tokens.findIndex(({ start }) => start === bodyAt - at);
    if (open < 0) return undefined;
    const body = { tokens, from: open, to: closerOf(tokens, open) };
    const syntax = byMacro ? undefined : signatureAt(tokens, 0);
    const asReader: Wrapper['asReader'] = () => {
      const format = syntax ? formatParameterOf(syntax) : -1;
      const digest = createHash('sha1').update(text).digest('base64url');
      return format < 0 ? undefined : { format, reader: { path, digest, at, bodyAt } };
    };
    const started = tokens.findIndex((token) => stdargName(token.text) === 'start');
    const parameters = syntax ? namesOf(syntax) : [tokens[started + 4]?.name];
    const found = forwardingOf({ parameters, body, asReader }, (name) => this.callee(name, path, depth + 1));
    return byMacro && found && found !== 'own' ? { ...found, format: -1 } : found;
  }

  private callee({ text }: Name, path: string, depth: number): Forwarding | undefined {
    const library = libraryFunction(text);
    const local = depth > LONGEST_CHAIN ? [] : this.inFile(text, path, depth, true);
    if (library && !library.common) {
      const signature = signatureOfLibrary(library);
      return (
        signature && { ...signature, reader: typeof local[0] === 'object' ? local[0].reader : undefined }
      );
    }
    if (depth > LONGEST_CHAIN) return undefined;
    return local.length > 0 ? local.find(Boolean) : this.forwarding(text, path, depth);
  }
}

/** If definitions disagree, and one has a grammar of its own, nothing may be presumed of the function. */
function agreed(found: readonly (Forwarding | undefined)[]): Forwarding | undefined {
  if (found.every((each) => JSON.stringify(each) === JSON.stringify(found[0]))) return found[0];
  if (found.includes('own')) return 'own';
  const reading = found.find((each) => typeof each === 'object' && each.source === 'reader');
  return typeof reading === 'object' ? { ...reading, reader: undefined } : undefined;
}

const formattersOf = attachment<FileSystem, Map<string, Formatter | undefined>>(() => new Map());

/** What a formatter has been tried on is remembered for the whole run. */
export function formatterAt(
  { path, digest, at, bodyAt }: ReaderPlace,
  fileSystem: FileSystem,
): Formatter | undefined {
  const read = (): Formatter | undefined => {
    const file = lexed(path, textOf(path, fileSystem));
    const open = file.tokens.findIndex(({ start }) => start === at);
    const syntax = open < 0 ? undefined : signatureAt(file.tokens, open);
    return syntax && new Formatter(variantsOf(file, bodyAt, namesOf(syntax)), syntax);
  };
  const formatters = formattersOf(fileSystem);
  const key = `${digest} ${at}`;
  if (!formatters.has(key)) formatters.set(key, unlessItFails(read));
  return formatters.get(key);
}

function lexed(path: string, text: string): LexedFile {
  const mode = lexModeOf(DEFAULT_DIALECTS[languageOfExtension(path) ?? 'c']);
  return new LexedFile(new SourceFile(path, text), mode, 'foreign');
}

function signatureAt(tokens: readonly Token[], open: number): FunctionSyntax {
  return readSignature({ tokens, from: open, to: Math.min(closerOf(tokens, open) + 1, tokens.length) });
}

function namesOf({ parameters }: FunctionSyntax): (Name | undefined)[] {
  return parameters.map(({ name }) => name?.name);
}

function unqualified(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}
