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

declare const WebAssembly: { Memory: new (pages: typeof MEMORY_PAGES) => Runtime['memory'] };

const parsers: Partial<
  Record<Language, { parser: Parser; types: readonly string[]; memory: Runtime['memory'] }>
> = {};
let runtime: Promise<Runtime> | undefined;

function asset(name: string): Uint8Array {
  return readFileSync(packagePath('dist', 'grammars', name));
}

async function start(): Promise<Runtime> {
  const treeSitter = await import('web-tree-sitter');
  const memory = new WebAssembly.Memory(MEMORY_PAGES);
  await treeSitter.Parser.init({
    wasmBinary: asset('web-tree-sitter.wasm'),
    wasmMemory: memory,
    printErr: () => undefined,
  });
  return { treeSitter, memory };
}

export async function loadGrammar(language: Language): Promise<void> {
  if (parsers[language]) return;
  const { treeSitter, memory } = await (runtime ??= start());
  const grammar = await treeSitter.Language.load(asset(GRAMMARS[language]));
  parsers[language] ??= {
    parser: new treeSitter.Parser().setLanguage(grammar),
    types: grammar.types,
    memory,
  };
}

/** Lends the tree of a text to `read`, with our copy of it. The grammar must have been loaded. */
export function withTree<T>(text: string, language: Language, read: (root: Branch, tree: Tree) => T): T {
  const loaded = parsers[language];
  if (!loaded) throw new Error(`the ${language} grammar is not loaded`);
  const { parser, types, memory } = loaded;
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
    return read(copyTree(memory.buffer, (tree as unknown as number[])[0], types), tree);
  } finally {
    tree.delete();
  }
}
