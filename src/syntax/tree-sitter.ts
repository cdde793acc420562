/** The only door to tree-sitter. Each tree is copied out in one walk, and freed. */
import { readFileSync } from 'node:fs';
import type { Parser, Tree } from 'web-tree-sitter';
import type { Language } from '../platform/dialect';
import { LimitError, LIMITS } from '../source/limits';
import { packagePath } from '../source/package-root';
import { type Branch, copyTree } from './tree-memory';

const GRAMMARS: Record<Language, string> = { c: 'tree-sitter-c.wasm', 'c++': 'tree-sitter-cpp.wasm' };
/** What web-tree-sitter would give itself: 32 MB, growing to 2 GB. */
const MEMORY_PAGES = { initial: 512, maximum: 32768 };
/** Shorter texts parse in no time, however bad they are. */
const TIMED_LENGTH = 2000;

interface Runtime {
  treeSitter: typeof import('web-tree-sitter');
  memory: { buffer: ArrayBufferLike };
}

declare const WebAssembly: {
  Memory: new (pages: typeof MEMORY_PAGES) => Runtime['memory'];
  Module: new (bytes: Uint8Array) => object;
};

const parsers: Partial<Record<Language, { parser: Parser; types: readonly string[] }>> = {};
let starting: Promise<void> | undefined;
let runtime: Runtime | undefined;

function asset(name: string): Uint8Array {
  return readFileSync(packagePath('dist', 'grammars', name));
}

/** Must have finished before the first parse. Each grammar is loaded when a parse first needs it. */
export function startTreeSitter(): Promise<void> {
  return (starting ??= import('web-tree-sitter').then(async (treeSitter) => {
    const memory = new WebAssembly.Memory(MEMORY_PAGES);
    await treeSitter.Parser.init({
      wasmBinary: asset('web-tree-sitter.wasm'),
      wasmMemory: memory,
      printErr: () => undefined,
    });
    runtime = { treeSitter, memory };
  }));
}

function loadGrammar(
  language: Language,
  { treeSitter }: Runtime,
): { parser: Parser; types: readonly string[] } {
  const grammar = treeSitter.Language.loadSync(new WebAssembly.Module(asset(GRAMMARS[language])));
  return { parser: new treeSitter.Parser().setLanguage(grammar), types: grammar.types };
}

/** Lends the tree of a text to `read`, with our copy of it. */
export function withTree<T>(text: string, language: Language, read: (root: Branch, tree: Tree) => T): T {
  if (!runtime) throw new Error('tree-sitter has not been started');
  const { parser, types } = (parsers[language] ??= loadGrammar(language, runtime));
  const deadline = text.length > TIMED_LENGTH ? Date.now() + LIMITS['parse time'].max * 1000 : undefined;
  const tree = parser.parse(
    text,
    null,
    deadline ? { progressCallback: () => Date.now() > deadline } : undefined,
  );
  if (!tree) {
    parser.reset();
    throw new LimitError('parse time');
  }
  try {
    return read(copyTree(runtime.memory.buffer, (tree as unknown as number[])[0], types), tree);
  } finally {
    tree.delete();
  }
}
