/** The only door to tree-sitter. Each tree is copied out in one walk, and freed. */
import { readFileSync } from 'node:fs';
import type { Parser, TreeCursor } from 'web-tree-sitter';
import type { Language } from '../platform/dialect';
import { LimitError, LIMITS } from '../source/limits';
import { packagePath } from '../source/package-root';

/** A named node of the concrete tree. */
export interface Branch {
  type: string;
  /** Offsets in the parsed text. */
  start: number;
  end: number;
  children: Branch[];
  /** It is, or holds, a syntax error. */
  broken: boolean;
}

const GRAMMARS: Record<Language, string> = { c: 'tree-sitter-c.wasm', 'c++': 'tree-sitter-cpp.wasm' };
const parsers: Partial<Record<Language, Parser>> = {};
let runtime: Promise<typeof import('web-tree-sitter')> | undefined;

function asset(name: string): Uint8Array {
  return readFileSync(packagePath('dist', 'grammars', name));
}

export async function loadGrammar(language: Language): Promise<void> {
  if (parsers[language]) return;
  runtime ??= import('web-tree-sitter').then(async (module) => {
    await module.Parser.init({ wasmBinary: asset('web-tree-sitter.wasm') });
    return module;
  });
  const treeSitter = await runtime;
  const grammar = await treeSitter.Language.load(asset(GRAMMARS[language]));
  parsers[language] ??= new treeSitter.Parser().setLanguage(grammar);
}

/** The grammar must have been loaded. */
export function parseText(text: string, language: Language): Branch {
  const parser = parsers[language];
  if (!parser) throw new Error(`the ${language} grammar is not loaded`);
  const deadline = performance.now() + LIMITS['parse time'].max * 1000;
  const tree = parser.parse(text, null, { progressCallback: () => performance.now() > deadline });
  if (!tree) {
    parser.reset();
    throw new LimitError('parse time');
  }
  const cursor = tree.walk();
  try {
    return copy(cursor);
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function copy(cursor: TreeCursor): Branch {
  const type = cursor.nodeType;
  const branch: Branch = { type, start: cursor.startIndex, end: cursor.endIndex, children: [], broken: type === 'ERROR' };
  if (!cursor.gotoFirstChild()) return branch;
  do {
    if (cursor.nodeIsMissing) branch.broken = true;
    else if (cursor.nodeIsNamed) {
      const child = copy(cursor);
      branch.children.push(child);
      branch.broken ||= child.broken;
    }
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return branch;
}
