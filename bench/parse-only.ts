/** The floor for any tool built on tree-sitter: parses the files named on the command line, and no more. */
import { readFileSync } from 'node:fs';
import { Language, Parser } from 'web-tree-sitter';
import { packagePath } from '../src/source/package-root';

async function main(files: string[]): Promise<void> {
  await Parser.init();
  const parsers = new Map<string, Parser>();
  for (const file of files) {
    const grammar = file.endsWith('.c') ? 'tree-sitter-c' : 'tree-sitter-cpp';
    if (!parsers.has(grammar)) {
      const language = await Language.load(packagePath('node_modules', grammar, `${grammar}.wasm`));
      parsers.set(grammar, new Parser().setLanguage(language));
    }
    parsers.get(grammar)?.parse(readFileSync(file, 'utf8'))?.delete();
  }
}

void main(process.argv.slice(2));
